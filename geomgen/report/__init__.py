"""A design's figures as JSON, as text and as a page."""
