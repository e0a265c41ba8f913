"""Flank forms of the worm and its hob, one to a file."""
