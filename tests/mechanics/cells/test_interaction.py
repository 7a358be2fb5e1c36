import numpy as np
import pytest

import frc_teach as ft
from tests.mechanics.cells.sections import ELL, GFRP, STEEL, column

# Rigid-plastic in effect, with no tension: the stress block of the textbooks.
BLOCK = ft.FRC(E=1.5e6, eps_cr=5e-6, alpha=1, mu=0, beta_tu=20_000, omega=4, lambda_cu=700)


def test_matches_the_stress_block_by_hand():
    diagram = ft.interaction(column(BLOCK, STEEL, 2400))
    assert (diagram.axial[0], diagram.axial[-1]) == pytest.approx((-30 * 400**2 - 1.2e6, 1.2e6), rel=1e-3)
    # Both layers yield, and cancel, while the block is from 140 to 210 mm deep.
    depth = -diagram.axial / (30 * 400)
    yielded = (depth > 142) & (depth < 208)
    by_hand = -diagram.axial * (200 - depth / 2) + 1200 * 500 * 320
    assert yielded.sum() >= 3 and diagram.moment[yielded] == pytest.approx(by_hand[yielded], rel=2e-3)


@pytest.mark.parametrize("bars", [STEEL, GFRP])
def test_each_point_is_the_peak_of_a_curve(bars):
    section = column(ft.KarpenkoConcrete(40), bars, 2400)
    diagram = ft.interaction(section, points=11)
    assert len(diagram.axial) == 11 and 0 in diagram.axial and (np.diff(diagram.axial) > 0).all()
    peaks = [ft.moment_curvature(section, axial=axial).peak.moment for axial in diagram.axial[1:-1]]
    assert diagram.moment[1:-1] == pytest.approx(peaks, rel=1e-3)
    assert diagram.moment[[0, -1]] == pytest.approx(0, abs=1)


def test_concrete_with_no_tension_and_no_bars():
    diagram = ft.interaction(ft.FibreSection.rectangle(400, 400, ft.ModelCodeConcrete(30)), points=9)
    assert diagram.axial[[0, -1]] == pytest.approx([-30 * 400**2, 0], abs=10)
    assert (diagram.moment[1:-1] > 0).all() and (diagram.moment <= -200 * diagram.axial + 1).all()


def test_an_unsymmetrical_section():
    section = ft.FibreSection(
        ELL, ft.KarpenkoConcrete(40), [ft.Bars(STEEL, 2000, 60, x=125)], rows=20, columns=8
    )
    diagram = ft.interaction(section, points=7)
    assert diagram.moment[diagram.axial == 0] == pytest.approx(
        ft.moment_curvature(section).peak.moment, rel=1e-3
    )


def test_it_shows_itself_and_refuses_an_aged_section():
    diagram = ft.interaction(column(BLOCK, STEEL, 2400), points=5)
    assert "pure bending" in repr(diagram) and len(diagram.to_frame()) == 5 and diagram.plot().yaxis_inverted()
    with pytest.raises(ValueError, match="aged already"):
        ft.interaction(ft.examples.hybrid.aged())


def test_a_section_is_taken_as_it_is():
    tee = ft.Section.tee(800, 500, 250, 100, ft.examples.hybrid.concrete, ft.examples.hybrid.bars)
    diagram = ft.interaction(tee, points=5)
    assert diagram.moment[diagram.axial == 0] == pytest.approx(ft.moment_curvature(tee).peak.moment, rel=2e-3)
    assert ft.moment_curvature(tee, axial=diagram.axial[2]).peak.moment == pytest.approx(diagram.moment[2])


def test_a_pull_that_lands_on_a_step_of_the_law():
    stepped = ft.FibreSection.rectangle(
        100, 100, ft.FRC(30_000, 1e-4, 1, 4, beta_tu=100, omega=10, lambda_cu=35)
    )
    diagram = ft.interaction(stepped, points=21)
    assert len(diagram.axial) == 21 and diagram.axial[-1] == pytest.approx(120e3)
    assert ft.moment_curvature(stepped, axial=60e3).unloaded.stresses == pytest.approx(6)
    assert stepped.solve(N=60e3).eps_0 == pytest.approx(1e-4, rel=1e-5)
