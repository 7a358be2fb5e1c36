"""The root finder, against SciPy's."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from frc_teach._support.roots import root_between

SHAPES = {
    "line": lambda x: 3 * x,
    "cubic": lambda x: x**3 + 0.01 * x,
    "steep": lambda x: math.expm1(8 * x),
    "flat": lambda x: math.atan(1e4 * x),
    "kink": lambda x: x if x < 0.01 else 0.01 + 1e-6 * x,
    "cusp": lambda x: math.copysign(abs(x) ** 0.3, x),
    "jump": lambda x: math.copysign(1, x),
    "tiny": lambda x: 1e-200 * math.sinh(x),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_it_finds_scipys_root_in_about_as_many_steps(shape):
    ours = theirs = 0
    for root, before, after, sign in np.random.default_rng(1).uniform(0.01, 5, (100, 4)):
        tried = []

        def function(x, root=root, sign=sign, tried=tried):
            tried.append(x)
            return SHAPES[shape](x - root) * (sign - 2.5)

        ends = (root - before, root + after)[:: 1 if before < 3 else -1]
        found = root_between(function, *ends)
        ours += len(tried)
        assert all(min(ends) <= x <= max(ends) for x in tried)
        expected, report = brentq(function, *ends, full_output=True)
        theirs += report.function_calls
        assert found == pytest.approx(root, abs=2.1e-12) and found == pytest.approx(expected, abs=4.2e-12)
    assert ours <= 1.1 * theirs


def test_a_root_at_an_end_is_that_end():
    assert root_between(lambda x: x - 1, 1, 2) == root_between(lambda x: x - 1, 0, 1) == 1


def test_what_holds_no_root_is_refused():
    with pytest.raises(ValueError, match="same sign at 1 and at 2"):
        root_between(math.exp, 1, 2)
    with pytest.raises(ValueError, match="NaN at 2"):
        root_between(lambda x: math.nan if x > 1 else x, -1, 2)
