"""What the drawings of a roller screw show, and the sizes that it is inspected by."""
