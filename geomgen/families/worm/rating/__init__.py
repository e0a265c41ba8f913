"""What a worm pair carries and loses."""
