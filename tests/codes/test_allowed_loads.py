import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from frc_teach.codes.allowed_loads import allowed_loads, allowed_loads_by_span
from frc_teach.codes.beam import checked
from tests.codes.beams import at_random, check, named, with_bars


@pytest.mark.parametrize("seed", range(30))
def test_a_check_starts_to_fail_at_the_load_that_it_allows(seed):
    result = at_random(seed)
    for name, load in allowed_loads(result).items():
        if 0.01 < load < 1900:
            below, above = (named(checked(replace(result.beam, variable=load * by))) for by in (0.999, 1.001))
            assert below[name].holds is not False and above[name].holds is False, name
        elif load < 0:
            assert named(checked(replace(result.beam, variable=0)))[name].holds is False


@pytest.mark.parametrize(("area", "f_R"), [(1257, 3), (1257, 0), (400, 1), (250, 0)])
def test_the_chart_agrees_with_a_check_of_each_span(area, f_R):
    spans, mix = np.array([3000, 7000, 13_000]), {"f_R1k": f_R, "f_R3k": f_R, "permanent": 0}
    chart = allowed_loads_by_span(check(with_bars(area=area), **mix), spans)
    for i, span in enumerate(spans):
        exact = allowed_loads(check(with_bars(area=area), span=span, **mix))
        assert {name: loads[i] for name, loads in chart.items()} == approx(exact, rel=0.002)


def test_a_width_that_cannot_be_found_allows_no_number():
    assert math.isnan(allowed_loads(check(f_R1k=6, f_R3k=6))["crack width"])
    assert math.isnan(allowed_loads(check(with_bars(diameter=None)))["crack width"])
