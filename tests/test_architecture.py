"""The direction of imports, the declared dependencies, and the names that are promised to stay."""

import ast
import importlib.metadata
import importlib.util
import re
import sys
import tomllib
from itertools import pairwise

import pytest

import frc_teach as ft
from tests.project import ROOT

PACKAGE = ROOT / "frc_teach"

GUIDE = (ROOT / "docs" / "contributing.md").read_text(encoding="utf-8")
ARROWS = {pair for line in GUIDE.split("```")[1].splitlines() for pair in pairwise(re.findall(r"\w+", line))}
PARTS = sorted({part for arrow in ARROWS for part in arrow})
WIDGET_LIBRARIES = {"anywidget", "bqplot", "ipywidgets", "traitlets"}

PUBLIC_NAMES = """
FRC plain_concrete FRP Steel Bars Section moment_curvature examples quiz Worksheet class_results
Beam ThreePoint FourPoint Uniform Cantilever load_deflection crack_width state_at_crack_width design_chart
FibreSection KarpenkoConcrete KarpenkoSteel ModelCodeConcrete interaction sustained_load
read_bending_test read_beam_test classify frc_from_residuals fit_frc design_resistance
shear_resistance check_beam DesignExplorer
OverviewExplorer SectionExplorer BeamExplorer CrackExplorer MaterialExplorer HybridExplorer ParameterExplorer
PrestressExplorer LabExplorer FibreExplorer CreepExplorer SagExplorer
Fibres bridging PulloutExplorer TwoSpanBeam TwoSpanExplorer YourBeamExplorer
"""
EXAMPLES = """
plain_softening plain_hardening hybrid hybrid_mu_033 hybrid_mu_100 prestressed_0 prestressed_25 prestressed_50
over_reinforced steel_rupture top_bars B1 B2 sections tested_beams prism_file
"""


def imported_by(path):
    """The full dotted name of everything that a module imports, anywhere in its code."""
    package = ".".join(path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def imports_of(part):
    """The parts of this package, and the other packages, that `part` imports."""
    own, others = set(), set()
    for path in [*PACKAGE.glob(f"{part}.py"), *(PACKAGE / part).rglob("*.py")]:
        for first, second, *_ in (f"{name}.".split(".") for name in imported_by(path)):
            if first == "frc_teach":
                own.add(second if second in PARTS else "")
            else:
                others.add(first)
    return own - {part}, others - sys.stdlib_module_names - {"_typeshed"}  # it exists only for mypy


def reached_from(part):
    """The parts to which the diagram's arrows lead."""
    nearest = {end for start, end in ARROWS if start == part}
    return nearest.union(*map(reached_from, nearest))


def test_the_guide_s_diagram_has_every_part():
    parts = {path.relative_to(PACKAGE).parts[0].removesuffix(".py") for path in PACKAGE.rglob("*.py")}
    assert parts == {*PARTS, "__init__", "__main__"}


@pytest.mark.parametrize("part", PARTS)
def test_every_arrow_is_an_import_and_every_import_follows_the_arrows(part):
    own, others = imports_of(part)
    front_page = {""} if part in ("cli", "exercises") else set()  # for the version, and for `ft.` in questions
    assert {end for start, end in ARROWS if start == part} <= own <= reached_from(part) | front_page
    if part == "course":
        others -= {"traitlets"}  # Jupyter's servers are configured through it
    assert part == "widgets" or not others & WIDGET_LIBRARIES


MODELS = re.findall(r"`(\w+)`", re.search(r"^\| `mechanics` \|(.*)", GUIDE, flags=re.M)[1])


@pytest.mark.parametrize("folder", MODELS)
def test_each_folder_of_the_mechanics_builds_only_on_those_before_it(folder):
    assert set(MODELS) == {path.parent.name for path in PACKAGE.glob("mechanics/*/__init__.py")}
    names = [name for path in (PACKAGE / "mechanics" / folder).glob("*.py") for name in imported_by(path)]
    used = {name.split(".")[2] for name in names if name.startswith("frc_teach.mechanics.")}
    assert used <= set(MODELS[: MODELS.index(folder) + 1])


def private_names(path):
    """The private names that a module defines, and those that it takes from anything but `self`."""
    defined, taken = set(), set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        match node:
            case ast.FunctionDef(name=name) | ast.ClassDef(name=name) | ast.Name(id=name, ctx=ast.Store()):
                defined.add(name)
            case ast.Attribute(value=ast.Name(id="self" | "cls") | ast.Call(func=ast.Name(id="super"))):
                if isinstance(node.ctx, ast.Store):
                    defined.add(node.attr)
            case ast.Attribute(attr=name):
                taken.add(name)
            case ast.ImportFrom(names=aliases):
                taken.update(alias.name for alias in aliases)
    # A name that also ends in an underscore belongs to a protocol, as _repr_html_ does.
    return [{name for name in names if re.fullmatch("_.*[^_]", name)} for names in (defined, taken)]


def test_no_module_or_test_reaches_into_anothers_private_names():
    ours = set().union(*(private_names(path)[0] for path in PACKAGE.rglob("*.py")))
    reached = {}
    for folder in ("frc_teach", "tests", "benchmarks", "docs"):
        for path in (ROOT / folder).rglob("*.py"):
            defined, taken = private_names(path)
            if names := (taken & ours) - defined:
                reached[str(path.relative_to(ROOT))] = names
    assert reached == {}


def test_what_is_imported_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    requirements = [*project["dependencies"], *project["optional-dependencies"]["app"]]
    declared = {re.split("[<>=]", requirement)[0] for requirement in requirements}
    providers = importlib.metadata.packages_distributions()
    imported = {providers[name][0].lower().replace("_", "-") for part in PARTS for name in imports_of(part)[1]}
    assert imported <= declared


def test_the_public_names_stay_and_are_documented():
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    for module, names in ((ft, PUBLIC_NAMES.split()), (ft.examples, EXAMPLES.split())):
        assert sorted(names) == dir(module)
        assert all(getattr(module, name) is not None for name in names)
        assert [name for name in names if not re.search(rf"`(ft\.)?{name}\b", manual)] == []
