"""What laboratories call the sizes of a prism, in six languages.

The patterns are for the words of a label, in lower case and without accents or punctuation.
"""

import re
from functools import lru_cache

from .specimens import SPECIMEN
from .tables.vocabulary import role_of, words_of

NOTCH = r"(notch|kerbe|entaille|entalla|entalladura|entalhe|intaglio)"
SYMBOLS = {"b": "b", "w": "b", "h": "height", "d": "height", "l": "L", "s": "L", "a 0": "notch"}

_WIDTH = r"(width|wide|breadth|(proben|balken|prismen)?breite|largeur|ancho|anchura|largura|larghezza)"
_HEIGHT = (
    r"(height|depth|deep|thickness|\w*hohe|\w*hoehe|dicke|tiefe|hauteur|profondeur|altura|canto|profundidade?"
    r"|altezza|profondita)"
)
_SUPPORTS = r"(supports?|appuis|apoyos|apoios|appoggi)"
# The first that fits decides.
_SIZES = {
    "h_sp": rf"h ?sp|ligament\w*|legamento|rest(querschnitts)?hohe|{NOTCH} tip|tip of the notch"
    rf"|(above|over|uber|dessus|sobre|acima|sopra)( \w+){{0,4}} {NOTCH}"
    rf"|(net|effective|remaining) {_HEIGHT}|{_HEIGHT} (utile?|nett?[ae])",
    "notch": rf"{NOTCH}|kerbtiefe",
    "span": r"span|stutzweite|stuetzweite|spannweite|(auf)?lagerabstand|portee|luz|vano|vao|luce|campata"
    rf"|(distan\w+|between|entre|tra) (\w+ ){{0,2}}{_SUPPORTS}|{_SUPPORTS} (distance|spacing|separation)",
    "b": _WIDTH,
    "height": _HEIGHT,
    "length": r"length|(proben|balken|prismen)?(lange|laenge)|longueur|longitud|comprimento|lunghezza",
}
_FILLERS = (
    rf"{SPECIMEN}|[a-z]|\d+|sp|the|of|at|to|top|from|and|in|de|del|della|dell|du|da|do|la|der|des|au|en|em"
    r"|mean|average|avg|measured|actual|nominal|clear|overall|total|section|cross|distance|support|lower|outer"
    r"|mittlere|moyenne|media|medio|mm|cm|inch|inches|depth|dimensions?|geometry|size"
    r"|properties|parameters?|fixture|general|inputs?"
)
# Other things that have a width, a depth or a span.
_OTHER_THINGS = (
    r"\b(crack|\w*riss\w*|fissur\w+|fisura|fib(re|er|ra)s?|\w*faser\w*|ga(u)?ge|clip|knife|edge|roller|plates?"
    r"|cubes?|cylinders?|\w*wurfel|aggregate|band|pulse|filter|window|bit|sensor|lvdt|ch|channel|range|mid"
    r"|inner|upper|diameter|stroke|travel|limit|position|shear|slump|cover|record|file|rate)\b"
    rf"|\b{NOTCH} width|\b{_WIDTH} (\w+ ){{1,2}}{NOTCH}$"
)
_SYMBOL = re.compile(
    r"(?P<before>.*\s)?(?P<symbol>[A-Za-z]|a_?0)_?\d?\s*(?P<unit>[(\[]\w+[)\]]|mm|cm)?\s*(?P<sign>[=:]?)"
)
_LONGEST = 200


@lru_cache(maxsize=1024)
def size_named(label: str) -> str:
    """b, h_sp, span, height, notch or length; L for a symbol that may be the span or the length; or ''."""
    words = words_of(label[:_LONGEST])
    if (
        not words or is_of_something_else(label) or role_of(label[:_LONGEST]) not in ("", "w")
    ):  # w may be a width
        return ""
    for size, pattern in _SIZES.items():
        if re.search(rf"\b({pattern})\b", words):
            return size
    found = _SYMBOL.fullmatch(label.strip()[-_LONGEST:])
    if not found:
        return ""
    # A lone capital is as likely the name of a mix.
    stands_alone = not found["before"] and (found["symbol"].islower() or found["unit"])
    if found["sign"] != "=" and not stands_alone:
        return ""
    return "span" if found["symbol"] == "l" else SYMBOLS.get(words_of(found["symbol"]), "")


def is_of_something_else(label: str) -> bool:
    return bool(re.search(_OTHER_THINGS, words_of(label[:_LONGEST])))


def is_plain(label: str) -> bool:
    """Whether `label` holds no word that could make it the size of something other than the prism."""
    rest = re.sub(rf"\b({'|'.join(_SIZES.values())})\b", "", words_of(label[:_LONGEST]))
    return label.rstrip().endswith("=") or all(re.fullmatch(_FILLERS, word) for word in rest.split())
