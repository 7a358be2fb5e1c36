"""The text that holds a link's inputs: a version, a dot, and compressed JSON. docs/website.md describes it."""

import json
import zlib
from base64 import b64decode, urlsafe_b64encode

from .state_data import Data, as_data, from_data

VERSION = 1
MOST_CHARACTERS = 50_000
_MOST_BYTES = 2_000_000  # of the JSON
DAMAGED = "This link is damaged or too long."
# What most links hold, so that they need not spell it out. Changing one letter would break every stored link.
_DICTIONARY = (
    b'{"is":"Fibres","length":60,"diameter":0.75,"volume":0.00},"f_c":40,"bond":null,"orientation":"random"'
    b'{"source":{"is":"Sample","number":1,"mix":"flat"},"beam":{"is":"Beam","section":'
    b'"loading":{"is":"FourPoint","a":1500},"zones":[],"sigma_cr":2,"best_fit":false,"fitted":null,'
    b'"length":null,"b":null,"h_sp":null,"span":null,"sheet":null,"load":null,"gauge":null,"measure":"cmod",'
    b'"load_unit":null,"length_unit":null{"is":"FibreSection","outline":[[0,0],[300,0],[300,500],[0,500]],'
    b'"concrete":{"is":"ModelCodeConcrete","f_cm":"KarpenkoConcrete""KarpenkoSteel""rows":"holes":[],"axial":0'
    b'"years":50,"age":28,"humidity":60,"notional_size":null,"cement":"strength_growth":"eccentricity":"steps":'
    b'"permanent":"f_ck":"f_R1k":"f_R3k":"f_Lk":null,"width":0.3,"least_reach":"both":'
    b'{"is":"BeamTest","deflection":{"is":"array","values":["load":"peak_load":"source":'
    b'"form":"mc2010","taheri2012","chart_width":0.1,"chart_diameter":16,"pane":"Working""pane":"Concrete"'
    b'"layer":1,"span":5000,"loading":"Uniform""FourPoint","load_distance":[0.3,1],"hinge_length":null,'
    b'"weight":0,"measured":null,"method":"none","elements":200},"keep":[],"pane":"","zoom":false}'
    b'{"inputs":{"section":{"is":"Section","b":250,"h":500,"concrete":{"is":"FRC","E":30000,"eps_cr":0.0001,'
    b'"alpha":10,"mu":0.33,"beta_tu":150,"omega":10,"lambda_cu":40,"gamma":1,"fibres":true},"bars":[{"is":"Bars",'
    b'"material":{"is":"Steel","E":200000,"f_y":500,"eps_u":0.045},"area":630,"y":80,"diameter":20,"prestress":0,'
    b'"x":null,"shrinkage":0},{"is":"Bars","material":{"is":"FRP","E":60000,"eps_u":0.012,"E_compression":null,'
    b'"f_compression":null},"area":340,"y":50,"diameter":12,"prestress":0,"x":null,"shrinkage":0}],'
    b'"webs":[],"creep":null,"shrinkage":0},"layer":1},"keep":[],"pane":"","zoom":false}'
)


class TooNew(ValueError):
    """The text has a later version than this package reads."""


def packed(data: object) -> str:
    """JSON data as text that an address can hold."""
    compressor = zlib.compressobj(level=9, zdict=_DICTIONARY)
    content = compressor.compress(json.dumps(data, separators=(",", ":")).encode()) + compressor.flush()
    return f"{VERSION}.{urlsafe_b64encode(content).decode().rstrip('=')}"


def unpacked(text: str) -> Data:
    """The inverse of `packed`. zlib's checksum refuses a text that is cut short or mistyped."""
    version, dot, content = text.strip().partition(".")
    if dot and version.isdecimal() and len(version) < 4 and int(version) > VERSION:
        raise TooNew("This link comes from a newer version of the course.")
    if version != str(VERSION) or len(text) > MOST_CHARACTERS:
        raise ValueError(DAMAGED)
    try:
        compressed = b64decode(content + "=" * (-len(content) % 4), b"-_", validate=True)
        decompressor = zlib.decompressobj(zdict=_DICTIONARY)
        data: Data = json.loads(decompressor.decompress(compressed, _MOST_BYTES))
    except (ValueError, zlib.error, RecursionError):
        raise ValueError(DAMAGED) from None
    if not decompressor.eof:
        raise ValueError(DAMAGED)
    return data


def write_input(value: object) -> str:
    """One input, such as a `Section`, in the links' format."""
    return packed(as_data(value))


def read_input(text: str) -> object:
    """The inverse of `write_input`. Raises a ValueError for any other text."""
    data = unpacked(text)
    try:
        return from_data(data)
    except (LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        raise ValueError(DAMAGED) from None
