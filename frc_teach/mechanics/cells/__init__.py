"""The fibre model, which covers any outline with cells: curved laws, axial force, two axes and creep."""
