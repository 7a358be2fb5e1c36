"""Pages from Jinja2 templates. The browser's Python has no Jinja2, so nothing that it runs may use this."""

from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jinja2 import Environment


def render(template: str, /, **values: object) -> str:
    """Fill in `template`, a path within this package. Each value is escaped, unless it is marked as safe.

    In a template, verbatim(path) gives a style sheet or a script of this package as it is.
    """
    return _environment().get_template(template).render(values)


@cache
def _environment() -> "Environment":
    from jinja2 import Environment, PackageLoader, StrictUndefined
    from markupsafe import Markup

    environment = Environment(
        loader=PackageLoader("frc_teach", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}  # and keys keep their order
    environment.globals["verbatim"] = lambda path: Markup((files("frc_teach") / path).read_text("utf-8"))
    return environment
