"""The build folder, its staging, and the process that runs the CAD kernel."""
