"""Two nuts, or two halves of one, forced apart."""
