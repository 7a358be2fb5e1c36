"""Sketches and panels, drawn as plain data, and written as SVG and as files."""
