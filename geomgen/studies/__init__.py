"""Many designs at once: sizing and sweeps."""
