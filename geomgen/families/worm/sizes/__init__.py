"""From whichever sizes a spec gives to the pitch surfaces of its pair."""

from geomgen.families.worm.sizes.choosing import pitch_sizes, resized, tooth_counts

__all__ = ["pitch_sizes", "resized", "tooth_counts"]
