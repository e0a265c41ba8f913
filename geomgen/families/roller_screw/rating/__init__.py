"""What a roller screw carries, how long it lasts and what it loses."""
