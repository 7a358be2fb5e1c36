"""The numbers of the page on the reader's own beam."""

import math

import frc_teach as ft
from tests.lessons.printed import Lecture

LECTURE = Lecture("15_your_beam")


def concrete_of(**strengths):
    explorer = ft.YourBeamExplorer(**strengths)
    explorer.close()
    return explorer.section.concrete


def the_mean_values():
    narrow, wide = concrete_of(f_R1k=1, f_R3k=5), concrete_of(f_R1k=5, f_R3k=1)
    assert not concrete_of(f_R1k=0, f_R3k=0).fibres and round(concrete_of(f_ck=30).f_c, 9) == 30 + 8
    share = 1 / (3 * wide.mu * wide.sigma_cr)
    yield "both are", 0, share, narrow.mu * narrow.sigma_cr * share
    yield "$f_{Lk}$, or", 0
    yield "with the same area", math.sqrt(4 * 100 / math.pi), 100


def test_every_number():
    LECTURE.check(the_mean_values)
