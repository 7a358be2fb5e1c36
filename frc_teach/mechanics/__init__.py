"""Materials, the closed-form section and its cracks, on which `beams` and `studies` build."""
