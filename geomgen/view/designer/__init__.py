"""`geomgen design`: a page on this computer that shows the parts as the numbers change."""
