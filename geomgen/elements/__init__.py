"""Machine elements that families share: tables and shapes."""
