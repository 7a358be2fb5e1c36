"""Questions on trusting a model: read a miss, compare fairly, put a range on a prediction, and allow for it."""

import math
from functools import lru_cache, partial

from ... import FRC, Bars, Section, Steel, examples
from ..._support.plots import Line, Plot, Style
from ..._support.report import KN, KNM, brief, figures
from ...mechanics.beams.beam import Beam
from ...mechanics.beams.deflection import load_deflection
from ...mechanics.beams.loadings import FourPoint, Uniform
from ...mechanics.materials.plain import plain_concrete
from .. import (
    Choice,
    Design,
    DesignDial,
    Draw,
    Number,
    Slip,
    at_least,
    at_most,
    buildable,
    describe,
    formulas,
    only_changes,
)
from ..views import deflection_view
from .measures import clear_of, deflection_under

# Calculated over measured, for the eleven beams of the lesson: the mean, the least and the greatest.
PEAK_LOAD = (1.00, 0.87, 1.28)
SERVICE_DEFLECTION = (0.95, 0.58, 1.36)

_STEEL = Steel(E=200_000, f_y=500, eps_u=0.1)

# A class shares its beams, so each is solved once.
_response = lru_cache(maxsize=64)(load_deflection)

# What is seen, its likeliest cause, and how that cause shows.
_MISSES = (
    (
        "Just after cracking the calculated deflection is far too large. The two agree better as the "
        "load grows, and the peak load is right.",
        "The concrete still pulls between the cracks.",
        "Tension stiffening makes the real beam stiffer just after cracking, and fades as the load grows.",
    ),
    (
        "The two agree up to the knee. Then the calculated curve is level, while the real load climbs slowly "
        "for a long way.",
        "The steel hardens.",
        "Hardening changes nothing before yield, and adds load after it.",
    ),
    (
        "The two agree until well past the knee. Then the measured load drops suddenly, and goes on level at a "
        "lower load.",
        "Bonded strips have come off.",
        "When strips come off, the load drops suddenly to that of the unstrengthened beam.",
    ),
    (
        "From cracking to failure, the measured curve is the calculated one, but lower by a fixed load.",
        "The model was given no self-weight.",
        "Weight uses up the same moment at every stage, so it lowers the whole curve.",
    ),
)


def read_the_miss(draw: Draw) -> Number:
    name = draw.pick("tested", "Yang R13-2", "Saqif UHPC", "Yang R14-2", "Hong AMII-2", "Almusallam G1")
    tested = examples.tested_beams[name]
    assert tested.beam and tested.test
    response, test = _response(tested.beam), tested.test
    zero, top = response.deflection[0], test.load.argmax()
    calculated, measured = response.peak.deflection - zero, float(test.deflection[top])

    def plot() -> Plot:
        peaks = [response.peak.load / KN, test.peak_load / KN]
        style: Style = "line" if test.is_record else "ring"
        lines = [
            Line(response.deflection - zero, response.load / KN, label="calculated"),
            Line(test.deflection, test.load / KN, style, label="measured", colour="black"),
            Line([calculated, measured], peaks, "cross", label="the two peaks", colour="#d55e00"),
        ]
        return Plot("Deflection (mm)", "Total load (kN)", lines)

    return Number(
        f"The plot shows the model and the test of the beam {name}. What is the **deflection at the peak, "
        "calculated over measured**? Read it from the plot, to within 6 %.",
        plot=plot,
        shows=tested.beam,
        answer=calculated / measured,
        unit="",
        tolerance=0.06,
        slips=[
            Slip(measured / calculated, "That is measured over calculated. Invert it."),
            Slip(response.peak.load / test.peak_load, "That compares the loads. Read along the other axis."),
        ],
        marks=2,
        hints=["Each cross marks a peak. Read the deflection under each."],
        working=f"The model peaks at {figures(calculated, 3)} mm, and the beam peaked at {brief(measured)} mm. "
        f"For the loads the ratio is {response.peak.load / test.peak_load:.2f}, which is much nearer to 1.",
    )


def _slab(draw: Draw) -> Beam:
    """Long and lightly reinforced, so that its weight matters."""
    h, span = draw.between("h", 180, 220, 10, default=200), draw.between("span", 4400, 5000, 200, default=4800)
    bars = Bars(_STEEL, draw.between("area", 400, 560, 20, default=460), y=35)
    section = Section(500, h, plain_concrete(draw.pick("f_c", 38, 33, 43)), [bars])
    return Beam(section, span, FourPoint(a=draw.pick("a", 1800, 1600, 2000)), weight=25 * 500 * h / 1e6)


def jack_load(draw: Draw) -> Number:
    beam = _slab(draw)
    section, (bars,), a = beam.section, beam.section.bars, draw.pick("a", 1800, 1600, 2000)
    pull, d, f_c = bars.area * _STEEL.f_y, section.h - bars.y, section.concrete.f_c
    c, own = pull / (f_c * section.b), beam.weight * beam.span**2 / 8
    moment = pull * (d - c / 2)

    def load(by_the_jack: float) -> float:
        return 2 * by_the_jack / a / KN

    return Number(
        f"A slab strip with no fibres is to be tested. It has b = {brief(section.b)} mm, h = "
        f"{brief(section.h)} mm and f_c = {brief(f_c)} MPa, with A_s = {brief(bars.area)} mm² of steel at a "
        f"depth d = {brief(d)} mm, and f_y = 500 MPa. It weighs 25 kN/m³ and spans L = "
        f"{brief(beam.span / 1000)} m. Two equal loads stand a = {brief(a / 1000)} m from the supports. "
        "Predict the **total load on the jack** at the peak.",
        shows=beam,
        answer=load(moment - own),
        unit="kN",
        slips=[
            Slip(load(moment), "The strip's own weight has used part of its strength before the jack moves."),
            Slip(load(moment + own), "The weight uses up moment, so take it away."),
            Slip(load(moment - own) / 2, "That is one of the two loads. The jack carries both."),
            *clear_of(
                load(moment - own), 0.02, Slip(load(pull * d - own), "The lever arm is d − c/2, and not d.")
            ),
        ],
        marks=6,
        hints=[
            "Balance the yielded steel with a rectangle of concrete at f_c, and find the moment.",
            "The weight p_0 takes p_0·L²/8 of that moment. The rest is P·a/2.",
        ],
        working=f"    c = A_s·f_y/(f_c·b) = {figures(c, 3)} mm\n"
        f"    M = A_s·f_y·(d − c/2) = {figures(moment / KNM)} kN·m\n"
        f"    p_0·L²/8 = {brief(beam.weight)} × {brief(beam.span / 1000)}²/8 = {figures(own / KNM)} kN·m\n"
        "    P = 2·(M − p_0·L²/8)/a",
    )


def gauge_zero(draw: Draw) -> Number:
    response = load_deflection(_slab(draw), points=2)
    load = round(0.35 * response.peak.load / KN)
    zero, total = (
        round(float(each), 1) for each in (response.deflection[0], response.at(load=load * KN).deflection)
    )
    reading = round(draw.pick("stiffer", 0.7, 0.6, 0.8) * (total - zero), 1)
    answer = (total - zero) / reading
    return Number(
        f"For this strip the model gives {zero} mm under its own weight alone, and {total} mm in all once the "
        f"jack has reached {load} kN. Suppose that the gauge was zeroed with the strip on its supports, and "
        f"reads {reading} mm at that load. What is the fair ratio of **calculated to measured deflection**?",
        shows=response.beam,
        answer=answer,
        unit="",
        slips=[
            Slip(
                total / reading,
                "The gauge never saw the sag under the weight. Take it off.",
            ),
            Slip(
                (total + zero) / reading, "The model's figure includes the weight's sag already. Take it off."
            ),
            Slip(1 / answer, "That is measured over calculated. Invert it."),
        ],
        marks=2,
        hints=["What would a gauge on the model read, if it too were zeroed under the weight?"],
        working=f"    ({total} − {zero}) / {reading}\n"
        "A model that is too soft just after cracking is what tension stiffening would explain.",
    )


def diagnose(draw: Draw) -> Choice:
    seen, cause, why = draw.pick("miss", *_MISSES)
    return Choice(
        f"You compare a test with your prediction. {seen} What is the **likeliest cause**?",
        answer=cause,
        slips=[Slip(other, shows) for _, other, shows in _MISSES if other != cause],
        marks=2,
        hints=["Where do the curves separate: at cracking, at yield, or later?"],
        working=why,
    )


def worst_deflection(draw: Draw) -> Number:
    calculated, (mean, least, most) = draw.between("calculated", 9, 24, 1, default=14), SERVICE_DEFLECTION
    return Number(
        f"The model gives a beam {calculated} mm at 60 % of its peak load. In some tests, "
        f"calculated over measured deflection at such loads ran from {least} to {most}, with a mean of {mean}. "
        "What is the **largest real deflection** that those tests suggest?",
        answer=calculated / least,
        unit="mm",
        slips=[
            Slip(calculated * most, "The ratio is calculated over measured, so divide by it."),
            Slip(calculated / most, "That is the smallest. The real beam is softest where the ratio is least."),
            Slip(calculated / mean, "That corrects for the mean. One beam can lie far from it."),
        ],
        marks=1,
        hints=["Measured is calculated over the ratio. Which ratio makes that largest?"],
        working=f"    {calculated} / {least}\nEleven beams set no limit: the next may be worse.",
    )


def fair_check(draw: Draw) -> Choice:
    return Choice(
        "A colleague turns α, μ and f_y until the model passes through every reading of a beam's test. "
        "What would give you **most reason to trust** those values?",
        answer="They predict a different beam of the same materials, before its test is seen.",
        slips=[
            Slip(
                "An optimiser makes the error smaller still.",
                "A closer fit to the same test is no new evidence.",
            ),
            Slip(
                "The fit gets better when E and ω are turned as well.",
                "More dials always fit better, whether or not they are the cause.",
            ),
            Slip(
                "A second program gives the same curve from the same values.",
                "That checks the arithmetic. It says nothing of whether the values are true.",
            ),
        ],
        marks=2,
        hints=["In the lesson, fibres that were never there matched a peak load exactly."],
        working="A test that was used to choose the values cannot also check them. Only new evidence can.",
    )


def _worst_peak(beam: Beam) -> float:
    return _response(beam, points=2).peak.load / KN / PEAK_LOAD[2]


def _worst_deflection(beam: Beam, load: float) -> float:
    return deflection_under(beam, load) / SERVICE_DEFLECTION[1]


def _cost(beam: Beam) -> float:
    """In made-up points, so that the largest beam is not the answer."""
    return beam.section.h + beam.section.bars[0].area / 5


def design(draw: Draw) -> Design:
    frc = FRC(30_000, 1e-4, alpha=10, mu=draw.pick("mu", 0.4, 0.3, 0.5), beta_tu=200, omega=13, lambda_cu=35)
    span = draw.between("floor span", 5500, 6500, 250, default=6000)

    def beam(h: float, area: float) -> Beam:
        return Beam(Section(250, h, frc, [Bars(_STEEL, area, 50)]), span, Uniform())

    start, answer = beam(450, 800), beam(550, draw.between("steel", 800, 1000, 50, default=900))
    load = math.floor(0.6 * _response(answer, points=2).peak.load / KN)
    peak, limit = math.floor(0.98 * _worst_peak(answer)), math.ceil(1.02 * _worst_deflection(answer, load))
    return Design(
        f"{describe(start.section)}\n\nThis beam spans {brief(span / 1000)} m under a uniform load, its weight "
        f"included. You promise that in a test it will carry {peak} kN, and sag no more than {limit} mm under "
        f"{load} kN. Choose its depth and its steel so that the promise holds **even if the model is as wrong "
        f"as it was for the worst of the tested beams**: {PEAK_LOAD[2]} on load, and {SERVICE_DEFLECTION[1]} "
        "on deflection. The curve has to pass above the crossing of the two lines, at "
        f"{SERVICE_DEFLECTION[1]} × {limit} mm.",
        start=start,
        given={"load": load * KN},
        criteria=[
            at_least("Peak load, at worst", _worst_peak, peak, "kN"),
            at_most(
                f"Deflection under {load} kN, at worst", partial(_worst_deflection, load=load), limit, "mm"
            ),
            at_most("Cost, h + A_s/5", _cost, _cost(answer) + 10),
            buildable(),
            only_changes("Only the depth and the steel's area change", start, "h", "area"),
        ],
        dials=[
            DesignDial("section.h", "Depth h", 350, 650, 10, "mm"),
            DesignDial("section.bars[0].area", "Steel area", 400, 1600, 25, "mm²"),
        ],
        view=["section", partial(deflection_view, x_goal=SERVICE_DEFLECTION[1] * limit, y_goal=load)],
        answer=answer,
        marks=10,
        formulas=[formulas.COMPRESSION_LAW, formulas.STEEL_LAW, formulas.VIRTUAL_WORK],
        hints=[
            f"The model has to give {PEAK_LOAD[2]} times the promised load, and only {SERVICE_DEFLECTION[1]} "
            "of the promised deflection.",
            "Depth helps both, and stiffness most.",
        ],
        working=f"Aim for a calculated peak of {PEAK_LOAD[2] * peak:.0f} kN, and a calculated deflection of "
        f"{SERVICE_DEFLECTION[1] * limit:.1f} mm. A depth of 550 mm with {brief(answer.section.bars[0].area)} "
        "mm² does it. This allows for the model alone, and is no substitute for the partial factors of a code.",
    )


QUESTIONS = [read_the_miss, jack_load, gauge_zero, diagnose, worst_deflection, fair_check, design]
