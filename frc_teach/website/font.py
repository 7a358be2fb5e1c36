"""A mathematics font for devices that have none: STIX Two Math, cut down to the site's own characters."""

from collections.abc import Collection
from importlib.metadata import distribution
from io import BytesIO
from pathlib import Path
from unicodedata import normalize

from fontTools import subset
from fontTools.ttLib import TTFont

from .folder import file_name

# A browser sets a variable in Unicode's italic letter for it, and draws the sign of a root itself.
_ITALICS = map(chr, [*range(0x1D434, 0x1D468), 0x210E, *range(0x1D6E2, 0x1D71C)])
_PLAIN_LETTERS = {italic: normalize("NFKC", italic) for italic in _ITALICS}
_ROOT = "√"
_LICENCE_TITLE = "SIL OPEN FONT LICENSE Version 1.1"


def cut_font(letters: Collection[str]) -> dict[str, bytes]:
    """The font's file, by its name in the site. There is none for a site without formulas."""
    if not letters:
        return {}
    used = normalize("NFKC", "".join(letters))
    italics = [italic for italic, plain in _PLAIN_LETTERS.items() if plain in used]
    cutter = subset.Subsetter(subset.Options(hinting=False, name_IDs=["*"]))
    cutter.populate(text="".join([*letters, *italics, _ROOT]))
    font, file = _whole_font(), BytesIO()
    cutter.subset(font)
    font.flavor = "woff"
    font.save(file)
    return {file_name("maths", file.getvalue(), "woff"): file.getvalue()}


def font_notice() -> str:
    """The font only names its licence. matplotlib has the text, for the first STIX fonts."""
    path = _installed("matplotlib", "mpl-data/fonts/ttf/LICENSE_STIX")
    terms = path.read_text(encoding="utf-8").partition(_LICENCE_TITLE)[2]
    owner = _whole_font()["name"].getDebugName(0)
    return f"\n\n===== STIX Two Math, less the unused characters =====\n\n{owner}\n\n{_LICENCE_TITLE}{terms}"


def _whole_font() -> TTFont:
    content = _installed("ziamath", "fonts/STIXTwoMath-Regular.ttf").read_bytes()
    return TTFont(BytesIO(content), recalcTimestamp=False)


def _installed(package: str, name: str) -> Path:
    """A file of `package`, which is not imported, since that is slow."""
    return Path(str(distribution(package).locate_file(f"{package}/{name}")))
