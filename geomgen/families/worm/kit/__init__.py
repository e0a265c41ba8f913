"""A worm pair to print, and its stand."""
