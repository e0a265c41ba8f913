"""Contact, fatigue, beams and materials, as plain functions."""
