"""The readers' messages for someone who has controls and no Python.

A refusal or a note says what to do in plain words, and names the arguments in brackets: "Choose it (load=)."
"""

import re

_NAMES = "load|cmod|deflection|load_unit|length_unit|sheet|b|h_sp|span"
_ARGUMENTS = re.compile(rf""" \((as in )?({_NAMES})=('[^']*'|"[^"]*"|[^()])*+\)|^source = """)


def plain_note(note: str) -> str:
    """`note` without its Python arguments."""
    return _ARGUMENTS.sub("", note)


def plain_refusal(error: ValueError) -> str:
    """What `error` says, without its Python arguments."""
    return plain_note(str(error))
