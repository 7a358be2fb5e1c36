"""The numbers and the claims of the lesson."""

import numpy as np
from pytest import approx

import frc_teach as ft
from frc_teach.mechanics.sections.landmarks import limits_used
from frc_teach.mechanics.studies.prestress import ALPHAS, LEVELS, SLENDERNESS, behaviour, study, with_prestress
from tests.lessons.printed import Lecture, gain, with_frc

LECTURE = Lecture("05_prestress")
SECTION, SCENES = LECTURE.names.section, LECTURE.scenes
FRC, (STEEL, FRP) = SECTION.concrete, SECTION.bars


def at_levels(steel=STEEL.prestress, frp=FRP.prestress, section=SECTION):
    return behaviour(with_prestress(section, steel, frp))


def final_curvature(found):
    return 1e3 * found.marks.curve.failure.curvature


def peak(found):
    return found.marks.curve.peak.moment / 1e6


def frp_used(found):
    return 100 * limits_used(found.marks.curve.failure)["frp_rupture"]


OWN, SLACK, LEVEL = at_levels(), at_levels(0, 0), 100 * STEEL.prestress


def the_section():
    assert FRP.material.eps_u > 0.01 and FRP.prestress == STEEL.prestress
    yield "stretch by more than", 1, 100 * FRC.eps_cr
    yield "This section is 2", SECTION.b, SECTION.h, STEEL.area, STEEL.y, FRP.area, FRP.y
    yield "The steel yields at", round(STEEL.material.f_y, -1), 100 * STEEL.material.eps_u
    yield "the FRP ruptures at", 100 * FRP.material.eps_u, LEVEL, FRC.alpha, FRC.mu, LEVEL


def by_hand():
    yield "bare rectangle will do", FRC.E / 1000, FRC.sigma_cr, 12
    force = couple = 0
    for name, layer in (("| Steel", STEEL), ("| FRP", FRP)):
        pull, e = round(layer.area * layer.material.E * layer.prestrain / 1e3), SECTION.h / 2 - layer.y
        force, couple = force + pull, couple + pull * e / 1e3
        yield name, layer.material.E / 1000, layer.prestrain, pull, e, pull * e / 1e3
    span, curvature = SLENDERNESS * SECTION.h, -1e6 * couple / (FRC.E * SECTION.b * SECTION.h**3 / 12)
    yield "**Sum**", force, couple, span / 1000, 1e3 * curvature, curvature * span**2 / 8
    squeeze, cracking = force * SECTION.h / 6e3, SECTION.M_cr / 1e6
    yield "back to zero takes", couple, squeeze, couple + squeeze, cracking, couple + squeeze + cracking
    states = OWN.marks.decompression, OWN.marks.cracking, SLACK.marks.cracking
    yield "stiffness of the bars, gives", -OWN.response.deflection[0], *(state.moment / 1e6 for state in states)
    yield (
        "a little less than",
        *(part.force / 1e3 for part in ft.moment_curvature(SECTION).unloaded.forces[-2:]),
    )


def scenes():
    a, b, c, d, _ = SCENES.values()
    frp_only, steel_only, usual = at_levels(steel=a.steel), at_levels(frp=c.FRP), gain(peak(OWN), peak(SLACK))
    assert peak(frp_only) == approx(peak(OWN)) and SLACK.marks.curve.failure_mode == "frc_tension"
    yield "it adds only", usual, peak(SLACK), peak(frp_only), frp_used(SLACK), frp_used(frp_only)

    slack, taut = (at_levels(0, level, b.before["section"]) for level in (0, b.FRP))
    yield "that FRP to just", 100 * b.FRP, usual, gain(peak(taut), peak(slack)), peak(slack), peak(taut)
    yield "The FRP goes from", frp_used(slack), frp_used(taut)

    assert round(steel_only.marks.cracking.moment / SLACK.marks.cracking.moment, 1) == 2
    assert final_curvature(steel_only) > 0.9 * final_curvature(SLACK)
    yield "almost alone, so", steel_only.marks.ductility, final_curvature(SLACK), final_curvature(frp_only)
    yield "just as the steel yields", frp_only.marks.ductility

    much = at_levels(d.steel, d.FRP)
    assert "cracks the top" in much.marks.curve.notes[0]
    ends = [each.response.deflection[-1] for each in (much, SLACK)]
    yield "Raise the prestress", LEVEL, 100 * d.steel, much.marks.cracking.moment / 1e6, *ends


def winning_it_back():
    least, most = SCENES["E"].before["alpha"], SCENES["E"].alpha
    slack, low, high = study(SECTION, 0)[least], study(SECTION, 0.5)[least], study(SECTION, 0.5)[most]

    def won_back(measure):
        return 100 * (measure(high) - measure(low)) / (measure(slack) - measure(low))

    yield "With α =", least, slack.cracked_deflection, low.cracked_deflection, most, high.cracked_deflection
    yield "does buy is moment", gain(peak(high), peak(low))
    yield "At 5", LEVEL, won_back(final_curvature), won_back(lambda each: each.marks.energy)
    yield "*rises* with prestress", slack.marks.ductility, low.marks.ductility
    assert final_curvature(low) / final_curvature(slack) == approx(2 / 3, abs=0.01)
    yield "has capped", 20, 55  # ACI 440.1R


def test_every_number():
    LECTURE.check(the_section, by_hand, scenes, winning_it_back)


def test_the_papers_trends():
    grid = [[study(SECTION, level)[alpha] for alpha in ALPHAS] for level in LEVELS]

    def steps(measure, axis):
        return np.diff([[measure(each) for each in row] for row in grid], axis=axis)

    assert (steps(lambda each: each.marks.cracking.moment, 0) > 0).all()
    for falls in (
        final_curvature,
        lambda each: each.marks.yielding.curvature,
        lambda each: each.cracked_deflection,
    ):
        assert (steps(falls, 0) < 0).all()
    for rises in (lambda each: each.marks.yielding.moment, lambda each: each.marks.yielding.curvature):
        assert (steps(rises, 1) > 0).all()


def test_prestress_can_cost_strength():
    early = at_levels(steel=0, frp=0.7)
    assert early.marks.yielding is None and peak(early) < 0.9 * peak(SLACK)


def test_prestress_can_add_a_little_strength_through_the_fibres_alone():
    tough = with_frc(ft.examples.hybrid, alpha=50)
    slack, taut = (at_levels(0, level, tough).marks.curve.peak for level in (0, 0.7))
    assert taut.bar_stresses == approx(slack.bar_stresses) and 3 < gain(taut.moment, slack.moment) < 10


def test_alpha_returns_no_deformation_with_other_fibres_or_more_frp():
    for section in (with_frc(SECTION, mu=0.2), with_frc(SECTION, mu=0.95), LECTURE.names.more_frp):
        low, high = (behaviour(with_frc(section, alpha=alpha)) for alpha in (1.01, 150))
        assert high.cracked_deflection == approx(low.cracked_deflection, rel=0.02)
        assert final_curvature(high) == approx(final_curvature(low), rel=0.04)


def test_the_steels_prestress_leaves_more_warning_in_other_sections():
    for section in (LECTURE.names.more_frp, ft.examples.hybrid):
        steel, frp = (at_levels(*levels, section).marks.ductility for levels in ((0.5, 0), (0, 0.5)))
        assert steel > 2 * frp
