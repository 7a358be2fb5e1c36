"""Scripts and styles, each joined into one text: a widget can be given only one, and nothing is built."""

import posixpath
import re
from importlib.resources import files

_FRONTEND = files(__package__)
_IMPORT = re.compile(r'^import \{[^}]*\} from "(\.[\w./-]+)\.js";\n', re.M)
_DECLARATION = re.compile(
    r"^(?:export )?(?:async )?(?:function\*?|class|const|let|var) (\[[^\]]*\]|\{[^}]*\}|[\w$]+)", re.M
)


def script(*modules: str) -> str:
    """The `modules` of js/, such as "site/worker", each after those that it imports."""
    texts: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in texts:
            text = (_FRONTEND / "js" / f"{name}.js").read_text(encoding="utf-8")
            for needed in _IMPORT.findall(text):
                add(posixpath.normpath(f"{name}/../{needed}"))
            texts[name] = _IMPORT.sub("", text)

    for module in modules:
        add(module)
    return joined(texts)


def classic_script(module: str) -> str:
    """Not as a module, which a browser will not load from a disk, or from a host that gives it no type."""
    plain = re.sub(r"^export ", "", script(module), flags=re.M)
    return f'(() => {{\n"use strict";\n{plain}}})();\n'


def joined(texts: dict[str, str]) -> str:
    """Modules, by name, as one script. They then share one scope, so a name declared twice is refused."""
    owners: dict[str, str] = {}
    for module, text in texts.items():
        for name in re.findall(r"[\w$]+", " ".join(_DECLARATION.findall(text))):
            if owners.setdefault(name, module) != module:
                raise ValueError(f"{owners[name]}.js and {module}.js both declare {name}. Rename one.")
    return "\n".join(texts.values())


def style(*names: str) -> str:
    """Those sheets of css/, in order."""
    return "\n".join((_FRONTEND / "css" / f"{name}.css").read_text(encoding="utf-8") for name in names)
