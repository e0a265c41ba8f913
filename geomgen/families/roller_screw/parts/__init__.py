"""The boundaries of the parts."""
