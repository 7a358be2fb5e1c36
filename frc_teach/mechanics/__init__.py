"""Materials, then sections, then the cell model and beams, then studies. Each builds on those before it."""
