from dataclasses import asdict
from io import BytesIO

import numpy as np
import pytest

import frc_teach as ft
from frc_teach.lab.sample import MIXES, PRISMS, prism_file, sample_of, sample_test
from frc_teach.lab.sizes import GivenSizes, checked_given
from tests.numpy_alone import run_on_numpy_alone

SAMPLES = [(number, mix) for mix in MIXES for number in range(1, PRISMS + 1)]


@pytest.mark.parametrize("sizes", [(), (100, None, 450)])
def test_a_sample_made_from_arrays_is_what_the_reader_makes_of_its_file(sizes):
    for sample in SAMPLES:
        read = ft.read_bending_test(prism_file(*sample), *sizes)
        np.testing.assert_equal(asdict(sample_test(*sample, checked_given(*GivenSizes(*sizes)))), asdict(read))


@pytest.mark.parametrize("sizes", [(0.15,), (0,), ("wide",), (150, 500, 125), (20, 20, 5000), (5000, 450)])
def test_both_refuse_the_same_sizes_for_the_same_reason(sizes):
    with pytest.raises(ValueError) as made:
        sample_test(1, "flat", checked_given(*GivenSizes(*sizes)))
    with pytest.raises(ValueError) as read:
        ft.read_bending_test(prism_file(), *sizes)
    assert str(made.value) in str(read.value)


def test_a_sample_is_known_by_its_name_and_its_bytes():
    assert [sample_of(prism_file(*sample)) for sample in SAMPLES] == SAMPLES
    changed = prism_file()
    changed.write(b"Real")
    assert [sample_of(other) for other in (changed, BytesIO(b"1,2"), changed.name, None)] == [None] * 4


def test_samples_are_classed_with_numpy_alone():
    printed = run_on_numpy_alone("""
        from frc_teach.mechanics.materials import residuals
        from frc_teach.lab import beam_test, sample, series
        print(series.classify([sample.sample_test(n) for n in range(1, 7)]).frc_class)
    """)
    assert printed == "2.5c\n"
