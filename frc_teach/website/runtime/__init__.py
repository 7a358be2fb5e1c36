"""The Python that a live site gives its readers' browsers: Pyodide, NumPy and the core of this package."""
