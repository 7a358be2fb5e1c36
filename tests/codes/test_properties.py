"""Making a beam worse never makes it pass, but for the rules that ask less of a weaker beam."""

import random
from dataclasses import replace

import pytest

from frc_teach.codes.beam_check import LOAD_CHECKS, checked
from tests.codes.beams import at_random, named


def with_lowest(beam, **changes):
    first, *others = beam.section.bars
    return replace(beam, section=replace(beam.section, bars=[replace(first, **changes), *others]))


# Each change, by a factor above 1; and the checks that the rules themselves make easier by it.
WORSE = {
    "span": (lambda beam, by: replace(beam, span=beam.span * by), ()),
    "permanent": (lambda beam, by: replace(beam, permanent=beam.permanent * by), ()),
    "variable": (lambda beam, by: replace(beam, variable=beam.variable * by), ()),
    "psi_2": (lambda beam, by: replace(beam, psi_2=min(beam.psi_2 * by, 1)), ()),
    "width": (lambda beam, by: replace(beam, width=beam.width / by), ()),
    "fibres": (
        lambda beam, by: replace(beam, f_R1k=beam.f_R1k / by, f_R3k=beam.f_R3k / by),
        ("ductility",),
    ),
    "area": (
        lambda beam, by: with_lowest(beam, area=beam.section.bars[0].area / by),
        ("ductility", "transfer", "least reinforcement"),
    ),
    "f_ck": (
        lambda beam, by: replace(beam, f_ck=beam.f_ck / by),
        ("drop at cracking", "least stirrups", "least reinforcement", "crack width"),
    ),
}


@pytest.mark.parametrize("seed", range(40))
def test_no_failing_check_holds_for_a_worse_beam(seed):
    result, draw = at_random(seed), random.Random(seed)
    for change, (worsened, eased) in WORSE.items():
        after = named(checked(worsened(result.beam, draw.choice([1.02, 1.15, 1.4]))))
        assert after.keys() == named(result).keys()
        for check in result.checks:
            assert check.holds or check.name in eased or not after[check.name].holds, (change, check.name)


@pytest.mark.parametrize("seed", range(40))
def test_every_check_is_made_and_a_missing_diameter_is_asked_for(seed):
    result = at_random(seed)
    assert {*LOAD_CHECKS[:4], "least stirrups", "least reinforcement"} <= named(result).keys()
    assert all(check.holds is (check.used <= 1) or check.used == pytest.approx(1) for check in result.checks)
    with pytest.raises(ValueError, match="diameter"):
        with_lowest(result.beam, diameter=None)
