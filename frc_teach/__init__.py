"""How fibre-reinforced concrete beams with steel and FRP bars bend. Units: N, mm, MPa and days."""

from lazy_loader import attach_stub as _attach_stub

__version__ = "0.4.0"

# The names are listed in __init__.pyi. Each is loaded on first use, so a calculation needs no widget library.
__getattr__, __dir__, __all__ = _attach_stub(__name__, __file__)
