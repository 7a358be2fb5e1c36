from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from frc_teach.codes.allowed_loads import allowed_loads, allowed_loads_by_span
from frc_teach.codes.beam_check import checked
from tests.codes.beams import PRECAST, SECTION, at_random, check, named, with_bars


@pytest.mark.parametrize("seed", range(40))
def test_a_check_starts_to_fail_at_the_load_that_it_allows(seed):
    beam = at_random(seed).beam
    loads = allowed_loads(beam)
    is_prestressed = any(layer.prestress for layer in beam.section.bars)
    for name in [min(loads, key=loads.get)] if is_prestressed else loads:
        load = loads[name]
        if 0.01 < load < 1900:
            margin = 0.002 * (load + beam.permanent / (beam.psi_2 or 1))
            near = max(load - margin, 0), min(load + margin, 2000)
            below, above = (named(checked(replace(beam, variable=each))) for each in near)
            assert below[name].holds and not above[name].holds, name
        elif load < 0:
            assert not named(checked(replace(beam, variable=0)))[name].holds, name


@pytest.mark.parametrize(
    ("section", "f_R"), [(SECTION, 3), (SECTION, 0), (with_bars(area=400), 1), (PRECAST, 4)], ids=range(4)
)
def test_the_chart_agrees_with_a_check_of_each_span(section, f_R):
    spans, beam = np.array([3000, 7000, 11_000]), check(section, f_R1k=f_R, f_R3k=f_R, permanent=3.6).beam
    chart = allowed_loads_by_span(beam, spans)
    for i, span in enumerate(spans):
        exact = allowed_loads(replace(beam, span=span))
        names = [min(exact, key=exact.get)] if section is PRECAST else exact
        assert [chart[name][i] for name in names] == approx(
            [exact[name] for name in names], rel=0.002, abs=0.01
        )
