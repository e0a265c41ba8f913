"""A roller screw to print, and its stand."""
