"""What a machine holds the nut and the screw by."""
