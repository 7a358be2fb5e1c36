"""Results worked out as a student would by hand, with the present numbers."""
