"""The laws of concrete, fibres and bars, and the ways from a test or a dosage to a law."""
