"""What the drawings of a worm pair show, and the sizes that it is inspected by."""
