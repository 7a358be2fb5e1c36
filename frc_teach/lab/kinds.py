"""Whether the text around a record says what kind of test it was."""

from .size_labels import NOTCH
from .tables.readings import Readings
from .tables.vocabulary import says

# The patterns are for the words of a row, in lower case and without accents or punctuation.
_POINT = r"(points?|pt|punkt\w*|puntos|pontos|punti)"
_SET_UP = r"(bend|flex|fless|bieg|load|test|method|set ?up|config|fixture|type|versuch|essai|ensa[yi]o|prova)"
_NO_SET_UP = r"(?! (\w+ )?(average|averaging|smooth|filter|calib|kalib|per |window))"
_OTHER_KINDS = {
    "ASTM C1609": r"c 1609",
    "ASTM C1018": r"c 1018",
    "ASTM C1399": r"c 1399",
    "ASTM C1550": r"c 1550",
    "ASTM C78": r"astm c 78",
    "ASTM C293": r"astm c 293",
    "EN 12390-5": r"en 12390 5",
    "EN 14488": r"en 14488",
    "JSCE-SF4": r"(jsce|jci) sf 4",
    "NBN B15-238": r"b 15 238",
    "UNI 11039": r"uni 11039",
    # '4 points' is as often a setting of the logger.
    "four-point": rf"((four|vier|quatre|cuatro|quatro|quattro|third) ?{_POINT}|{_SET_UP}\w* (\w+ )?4 {_POINT}"
    rf"|^4 {_POINT}$){_NO_SET_UP}|4 {_POINT} {_SET_UP}\w*|drittelspunkt\w*|4 pbt?|fpbt?"
    r"|(los|nos) (tercios|tercos)",
    "unnotched": rf"(un|non|not) ?notched|(no|without( a)?|ohne|sans|sin|sem|senza) {NOTCH}|ungekerbt\w*"
    rf"|non (entaill|intagliat)\w+|(no|nao) ental\w+|({NOTCH}|notched|gekerbt|kerbtiefe)( depth)?( mm)? "
    r"(none|no|false|keine|nein|non|aucune|ninguna|nao|nessuno|0( 0+)?( mm)?)$",
    "wedge splitting": r"wedge splitting|keilspalt\w*",
}
_DENIAL = r"(?<!\bnot )(?<!\bnicht )(?<!\bpas )(?<!\binstead of )(?<!\bnot astm )"


def other_kind_in(readings: Readings) -> tuple[str, str]:
    """The kind, unless it is a notched prism in three-point bending, and the first row that says so."""
    for rows in (readings.remarks, readings.elsewhere):
        lines = [", ".join(filter(None, row))[:500] for row in rows]
        patterns = {name: f"{_DENIAL}({words})" for name, words in _OTHER_KINDS.items()}
        if named := [(name, line) for line in lines for name in patterns if says(patterns[name], line)]:
            return ", ".join(dict(named)), named[0][1][:80]
        if any(says("14651|notched", line) for line in lines):
            break
    return "", ""
