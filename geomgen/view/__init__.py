"""Looking at a design: the OCP CAD Viewer, notebooks and the designer."""
