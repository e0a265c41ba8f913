"""One flank of a tooth space, divided into smooth faces."""
