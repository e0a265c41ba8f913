"""What each kind of hob leaves of a wheel's blank, as equations."""
