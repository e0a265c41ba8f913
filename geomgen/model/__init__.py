"""What the rest of geomgen knows of any family of mechanisms."""
