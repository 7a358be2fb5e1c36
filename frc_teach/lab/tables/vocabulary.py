"""What laboratories call their columns, in six languages, and the units that they write."""

import re
import unicodedata
from functools import lru_cache

_POUND = 4.4482216152605
_KILOGRAM = 9.80665

# In N, in mm and in MPa.
LOAD_UNITS = {
    "N": 1.0,
    "daN": 10.0,
    "kN": 1e3,
    "MN": 1e6,
    "lbf": _POUND,
    "kip": 1e3 * _POUND,
    "kgf": _KILOGRAM,
    "tf": 1e3 * _KILOGRAM,
}
LENGTH_UNITS = {"mm": 1.0, "µm": 1e-3, "cm": 10.0, "m": 1e3, "in": 25.4}
STRESS_UNITS = {"MPa": 1.0, "kPa": 1e-3, "Pa": 1e-6, "psi": _POUND / 25.4**2, "ksi": 1e3 * _POUND / 25.4**2}

_OTHER_SPELLINGS = {
    "N": "newton newtons",
    "kN": "kilonewton kilonewtons",
    "lbf": "lb lbs pound pounds",
    "kip": "kips",
    "kgf": "kg kp",
    "tf": "t tonne tonnes",
    "mm": "millimetre millimetres millimeter millimeters",
    "µm": "um micron microns micrometre micrometres micrometer micrometers",
    "in": "inch inches",
    "MPa": "N/mm2 N/mm^2 MN/m2",
    "kPa": "kN/m2",
}
# Neither loads nor lengths. Knowing them keeps a voltage or a rate from passing for one.
_OTHER_UNITS = "s sec ms min h hz v mv volt volts ma % bar °c µε mil mils"

_ROLES = {
    "load": r"load|force|forces|kraft|last|belastung|charge|effort|carga|fuerza|forca|carico|forza"
    r"|\w+kraft|(pruf|gesamt|biege)last|loadcell|kraftmess\w+",
    "cmod": r"cmod|cod|clip ?(on )?ga(u)?ge|clip|(crack|notch) (mouth|opening|width)|crackopening|opening"
    r"|(riss|kerb)(mund)?(o|oe)ffnung\w*|riss(breite|weite)|(riss|kerb)aufweitung|ouverture|abertura|apertura",
    "deflection": r"deflections?|defl|durchbiegung|mittendurchbiegung|fleche|flecha|deflexion|deflexao"
    r"|freccia|deflessione|inflessione|abbassamento",
    # These may as well be the machine's own travel, or the CMOD.
    "displacement": r"displacement|displ|disp|lvdt|weg|verschiebung|verformung|deplacement|desplazamiento"
    r"|deslocamento|spostamento",
    "stress": r"stress|strength|\w*spannung|\w*festigkeit|contrainte|tension|esfuerzo|tensao|tensione|sforzo",
}
# w is a role of its own: it is a beam's deflection, but on a prism as often the crack's opening.
_SYMBOLS = {"load": "f|p", "deflection": "δ|delta", "w": "w", "stress": "σ|sigma"}
SUMMARY = (
    r"max|min|maximum|minimum|maximo|minimo|maxima|massimo|peak|mean|average|avg|median|sum|total|count"
    r"|range|std|stdev|sd|deviation|summary|results?|statistics|mittel|mittelwert|summe|ergebnis(se)?|moyenne"
    r"|somme|media|promedio|suma|soma|somma|totale"
)
# Columns that bear a reading's name but hold something else.
NOT_A_READING = (
    r"rate|speed|velocity|command|cmd|set ?point|target|error|time|step|cycle|min|minimum|max|maximum|peak|tip"
    r"|soll\w*|\w*geschwindigkeit|vitesse|consigne|velocidade?|velocita"
)
SIDES = (
    r"[ablr]|left|right|front|back|rear|mean|avg|average|links|rechts|vorne?|hinten|mittel"
    r"|gauche|droite|izquierda|derecha|esquerda|direita|sinistra|destra"
)
_MACHINE = r"stroke|cross ?head|actuator|piston|ram|machine|traverse\w*|kolben\w*|verin|pistone|pistao"

TOTAL = r"total\w*|[fp]?tot|sum|summe|somme|suma|soma|somma|ges|gesamt\w*"
MIDDLE = r"mid|middle|midspan|cent(er|re|ro|ral|rale)|mitte\w*|feldmitte|milieu|mi travee|meio|mezzeria|l 2"
SPECIMEN = (
    r"prism[ae]?s?|specimens?|spec|beams?|samples?|tests?|probe|probekorper|prufkorper|balken|versuch|eprouvette"
    r"|poutre|essai|probeta|viga|muestra|ensayo|provete|corpo de prova|cp|amostra|ensaio|provino|trave|campione"
)

_BRACKETS = re.compile(r"[(\[{<]([^()\[\]{}<>]*)[)\]}>]")
_LAST_WORD = re.compile(r"(?:[\s_/,:.-]|(?<=[a-z])(?=kN)|(?<=CMOD))([^\s_/,:.-]+)\.?$")
_SCALED_OR_RATE = re.compile(
    r"[x×*·]\s*10|10\s*(\^|[-−]\s*\d)|1/10|0[.,]0*1\b|\de-?\d|/\s*(s|sec|min)\b|N\s*/\s*mm"
)


def _fold(text: str) -> str:
    """Lower case, with one form of µ."""
    return unicodedata.normalize("NFKC", text).casefold()


_UNITS = {_fold(unit): unit for unit in (*_OTHER_UNITS.split(), *LOAD_UNITS, *LENGTH_UNITS, *STRESS_UNITS)}
_UNITS |= {_fold(word): unit for unit, words in _OTHER_SPELLINGS.items() for word in words.split()}


@lru_cache(maxsize=4096)
def words_of(name: str) -> str:
    """The words and numbers of `name`, in lower case and without accents: 'Flèche_2' gives 'fleche 2'."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=kN)|(?<=[a-z]{2})(?<!\bda)(?=[A-Z][a-z])|(?<=CMOD)", " ", name)
    bare = "".join(c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W\d_]+|\d+", bare.casefold()))


def as_unit(text: str) -> str:
    """The usual spelling of `text` if it is a unit and nothing else, bracketed or not; otherwise ''."""
    return _UNITS.get(_fold(text).strip(" ()[]{}<>./").replace("k n", "kn"), "")


def unit_in(name: str) -> str:
    """The unit that a column's name states, or ''. One that we do not know is returned as it stands."""
    name = re.sub(r"(?<=[^\d\s])\.\d+$", "", unicodedata.normalize("NFKC", name))  # pandas numbers repeats
    name = re.sub(r"(?<![A-Za-z])N ?/ ?mm ?\^?2", " MPa", name)
    bracketed = _BRACKETS.findall(name)
    if _SCALED_OR_RATE.search(name):
        return bracketed[-1] if bracketed else name
    for text in reversed(bracketed):
        if unit := as_unit(re.split(r"[,;]|\b(?:in|en|em) ", text)[-1]):
            return unit
    last = _LAST_WORD.search(_BRACKETS.sub("", name).strip())
    unknown = [text for text in bracketed if text.strip(" -") and not text.isdigit()]
    # As a last word, min is more often a minimum than a minute.
    return (as_unit(last[1]) if last and last[1].lower() != "min" else "") or (unknown[-1] if unknown else "")


@lru_cache(maxsize=4096)
def role_of(name: str) -> str:
    """'load', 'cmod', 'deflection', 'displacement', 'w' or 'stress' if `name` says so plainly; otherwise ''."""
    words = words_of(name)
    if says(NOT_A_READING, name):
        return ""
    roles = [role for role, pattern in _ROLES.items() if says(pattern, name)]
    if "stress" in roles:
        # Spannung and tension also mean a voltage, and a load may be called a tension load.
        is_stress = unit_in(name) in STRESS_UNITS or "stress" in words.split()
        if is_stress or (roles == ["stress"] and not unit_in(name)):
            return "stress"
        roles.remove("stress")
    if "load" in roles and re.search(r"\bload (point|line)\b", words):
        roles.remove("load")
    if "displacement" in roles and len(roles) > 1:  # as in crack mouth opening displacement
        roles.remove("displacement")
    if roles != ["load"] and says(_MACHINE, name):
        return ""
    return _role_of_symbol(name) if not roles else roles[0] if len(roles) == 1 else ""


def _role_of_symbol(name: str) -> str:
    """F2, F total and S1_F (kN) are loads. After a specimen's code, and for w, the unit must fit."""
    unit = unit_in(name)
    words = " ".join(word for i, word in enumerate(words_of(name).split()) if not (i and as_unit(word)))
    if unit in STRESS_UNITS and words.partition(" ")[0] == "f":
        return "stress"
    for role, symbols in _SYMBOLS.items():
        fits = unit in {"load": LOAD_UNITS, "stress": STRESS_UNITS}.get(role, LENGTH_UNITS)
        if re.fullmatch(rf"(.*\d ){{0,{fits:d}}}({symbols})( (\d+|span|{TOTAL}|{MIDDLE}))*", words):
            return role if fits or role != "w" else ""
    return ""


def says(pattern: str, text: str) -> bool:
    """Whether `text` has one of the words in `pattern`, whatever its case, accents and punctuation."""
    return bool(re.search(rf"\b({pattern})\b", words_of(text)))
