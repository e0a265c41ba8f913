"""Files made from a design without the CAD kernel."""
