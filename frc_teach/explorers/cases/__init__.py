"""For each explorer a `Case`: its inputs, solved, with its panels and controls."""
