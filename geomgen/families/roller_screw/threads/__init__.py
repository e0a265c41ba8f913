"""Thread profiles, and how they are thinned to mesh."""
