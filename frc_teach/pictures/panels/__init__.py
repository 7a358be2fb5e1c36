"""The figures. Each draws results that it is given, so any explorer can reuse it."""
