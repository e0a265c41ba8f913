"""What the kits of all families share: pieces to print, stands, and the order of assembly."""
