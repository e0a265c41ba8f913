"""The families of mechanisms, each in a folder of its own, and their registry."""
