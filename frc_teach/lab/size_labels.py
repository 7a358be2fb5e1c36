"""Find the sizes of a prism in the text around its record, in six languages.

The patterns are for the words of a label, in lower case and without accents or punctuation.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .tables.numbers import is_number, to_number
from .tables.readings import Cells
from .tables.vocabulary import LENGTH_UNITS, SPECIMEN, as_unit, role_of, says, unit_in, words_of

NOTCH = r"(notch|kerbe|entaille|entalla|entalladura|entalhe|intaglio)"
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
# L may be the span or the length.
_SYMBOLS = {"b": "b", "w": "b", "h": "height", "d": "height", "l": "L", "s": "L", "a 0": "notch"}
_FILLERS = (
    rf"{SPECIMEN}|[a-z]|\d+|sp|the|of|at|to|top|from|in|de|del|della|dell|du|da|do|la|der|des|au|en|em"
    r"|mean|average|avg|measured|actual|nominal|clear|overall|total|section|cross|distance|support|lower|outer"
    r"|mittlere|moyenne|media|medio|mm|cm|inch|inches|dimensions?|geometry|size|properties|fixture"
)
# Other things that have a width, a depth or a span.
_OTHER_THINGS = (
    r"crack|\w*riss\w*|fissur\w+|fisura|fib(re|er|ra)s?|\w*faser\w*|ga(u)?ge|clip|knife|edge|roller|plates?"
    r"|cubes?|cylinders?|\w*wurfel|aggregate|band|pulse|filter|window|bit|sensor|lvdt|ch|channel|range|mid"
    r"|inner|upper|diameter|stroke|travel|limit|position|shear|slump|cover|record|file|rate"
    rf"|{NOTCH} width|{_WIDTH} (\w+ ){{1,2}}{NOTCH}"
)
_NUMBER = r"\d+(?:[.,]\d+)?"
_TIMES = rf"\s*(?:mm|cm)?\s*[x×*]\s*{_NUMBER}"
_VALUE = re.compile(
    rf"(?<![^\s=:(\[;≈])({_NUMBER}(?:{_TIMES})*)(?![\d/]|[-.:,]\d|\s*[:=])"
    r"""(?:\s*(mm|cm|m|inches|inch|in|ft|kN|N|MPa|s)\b(?!\s*=)|("))?(?!\w)"""
)


class StatedSize(NamedTuple):
    size: str  # a key of _SIZES, 'L', or '' for a length whose label is not known
    mm: float
    quote: str
    is_sure: bool  # False if the label or the number may mean something else
    is_nominal: bool


def sizes_in(rows: Sequence[Cells]) -> Iterator[StatedSize]:
    """Every size that stands after its label, under it, or in a product such as 150 × 150 × 550 mm."""
    for line in _lines(rows):
        line = re.sub(r"(?<=[a-z])\s\d(?=\s+[\d(\[])", "", line[:1000])  # 'Width 2' is a label, and no width
        values = list(_VALUE.finditer(line))
        if values and _size_named(last_words := line[values[-1].end() :]):  # as in '100 mm wide'
            mm = to_number(values[-1][1])
            yield StatedSize(_size_named(last_words), mm, " ".join(line.split())[:60], False, False)
        label, end = "", 0
        for value in values:
            between, end = line[end : value.start()].strip(" \t,;#"), value.end()
            # An empty cell parts a label from the rest of its row. A value with none shares the last one.
            label = between.rpartition("\t\t")[2] if words_of(between) else label
            yield from _stated(label, value)


def _lines(rows: Sequence[Cells]) -> Iterator[str]:
    """Each row as a line. Under a row of labels, each number makes a line with its own."""
    labels: list[str] = []
    for row in rows:
        is_value = [is_number(cell) or bool(_VALUE.fullmatch(cell)) for cell in row]
        if not any(is_value) and sum(bool(_size_named(cell)) for cell in row) > 1:
            labels = list(row)
        elif labels and all(as_unit(cell) for cell in row if cell):
            labels = [f"{label} {unit}" for label, unit in zip(labels, row, strict=False)]
        elif labels and any(is_value) and not (len(row[0]) > 1 and _size_named(row[0])):
            yield from (f"{label}\t{cell}" for label, cell in zip(labels, row, strict=False))
            continue
        else:
            labels = []
        yield "\t".join(row)


def _stated(label: str, value: re.Match[str]) -> Iterator[StatedSize]:
    unit = "in" if value[3] else as_unit(value[2] or "") or value[2] or unit_in(label.rstrip(" \t:="))
    if says(_OTHER_THINGS, label) or (as_unit(unit) and unit not in LENGTH_UNITS):
        return
    size, quote = _size_named(f"{label} {unit}" if len(label) < 3 else label), f"{label} {value[0]}"
    quote = " ".join(quote.split())[-60:]
    lengths = sorted(round(to_number(n) * LENGTH_UNITS.get(unit, 1), 6) for n in re.findall(_NUMBER, value[1]))
    if len(lengths) == 1 and size:
        rest = re.sub(rf"\b({'|'.join(_SIZES.values())})\b", "", words_of(label))
        is_plain = label.endswith("=") or all(re.fullmatch(_FILLERS, word) for word in rest.split())
        is_plausible = unit != "ft" and (size == "notch" or 20 <= lengths[0] <= 5000)
        if is_plain or is_plausible:
            yield StatedSize(size, lengths[0], quote, is_plain and is_plausible, says("nominal", label))
    elif len(lengths) == 1 and unit in LENGTH_UNITS and not role_of(label):
        yield StatedSize("", lengths[0], quote, False, False)
    elif len(lengths) > 1 and size != "notch" and lengths[0] >= 20 and lengths[2:] != lengths[:1]:  # no cube
        # The longest is the length, and only a square section leaves no doubt which side is which.
        for name, mm in zip(("b", "height", "length"), lengths, strict=False):
            yield StatedSize(name, mm, quote, name == "length" or lengths[0] == lengths[1], True)


def _size_named(label: str) -> str:
    if says(_OTHER_THINGS, label) or role_of(label) not in ("", "w"):  # w may be a width
        return ""
    if size := next((size for size, pattern in _SIZES.items() if says(pattern, label)), ""):
        return size
    # A lone capital is as likely the name of a mix, unless it has a unit or an equals sign.
    symbol = r"(?:.*\s(?=.*=)|(?=[a-z]|.*(?:mm|cm|=)))([A-Za-z]|a_?0)\s*(?:[(\[]\w+[)\]]|mm|cm)?\s*[=:]?"
    found = re.fullmatch(symbol, label.strip())
    return "" if not found else "span" if found[1] == "l" else _SYMBOLS.get(words_of(found[1]), "")
