"""Series of prisms that were tested, each beside the law that `bridging` gives for its mix."""

import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

from .._support.checks import Array
from ..mechanics.materials.fibres import STEEL_DENSITY, Fibres
from ..mechanics.materials.pullout import Bridging, bridging

CYLINDER_PER_CUBE = 0.82


class Series(NamedTuple):
    """`f_R1` and `f_R3` are the measured means, MPa. `law` has the fitted bond and random fibres."""

    name: str
    prisms: int
    law: Bridging
    f_R1: float
    f_R3: float


class PrismTests(NamedTuple):
    """`fitted` gave the bond, and `held_out` had no part in it. `twins` are pairs: cast flat, cast upright."""

    fitted: tuple[Series, ...]
    twins: tuple[tuple[Series, Series], ...]
    held_out: tuple[Series, ...]
    fitted_by: str
    held_out_by: str


@cache
def prism_tests() -> PrismTests:
    sources = tomllib.loads(files(__package__).joinpath("tested_prisms.toml").read_text(encoding="utf-8"))
    tiberti, gao = sources["tiberti"], sources["gao"]
    series, upright = _series_of(tiberti), tiberti["upright"]
    return PrismTests(
        fitted=tuple(each for name, each in series.items() if name not in upright),
        twins=tuple((series[flat], series[name]) for name, flat in upright.items()),
        held_out=tuple(_series_of(gao).values()),
        fitted_by=tiberti["tested_by"],
        held_out_by=gao["tested_by"],
    )


@cache
def calculated_and_measured(series: Sequence[Series], strength: str) -> tuple[Array, Array]:
    """Those values of `strength`, "f_R1" or "f_R3", for a tuple of series."""
    calculated = np.array([getattr(each.law, strength) for each in series])
    return calculated, np.array([getattr(each, strength) for each in series])


def ratios(series: Sequence[Series], strength: str) -> Array:
    """Measured over calculated."""
    calculated, measured = calculated_and_measured(tuple(series), strength)
    return measured / calculated


def usual_ratios(strength: str) -> tuple[float, float]:
    """The ratios between which nine in ten of the fitted series lie."""
    ordered = np.sort(ratios(prism_tests().fitted, strength))
    low, high = np.interp([0.05, 0.95], np.linspace(0, 1, len(ordered)), ordered).tolist()
    return low, high


def _series_of(source: dict[str, Any]) -> dict[str, Series]:
    found = {}
    for values in source["series"]:
        row = dict(zip(source["columns"], values, strict=True))
        volume = row["percent"] / 100 if "percent" in row else row["dosage"] / STEEL_DENSITY
        fibres = Fibres(row["length"], row.get("diameter") or row["length"] / row["slenderness"], volume)
        law = bridging(fibres, CYLINDER_PER_CUBE * row["f_cube"])
        found[row["name"]] = Series(row["name"], row["prisms"], law, row["f_R1"], row["f_R3"])
    return found
