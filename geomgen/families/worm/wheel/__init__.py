"""The wheel: what a hob leaves of its blank."""
