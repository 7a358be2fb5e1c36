from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad
from structuralcodes.codes import mc2010

import frc_teach as ft
from frc_teach.mechanics.cells.chords import LawTable, law_of
from frc_teach.mechanics.materials.creep import Ageing

MILD = ft.KarpenkoSteel(E=200_000, f_y=400, f_u=560, eps_u=0.17)
STRAND = ft.KarpenkoSteel(E=195_000, f_y=1670, f_u=1860, eps_u=0.035, plateau=0)


@pytest.mark.parametrize(
    ("f_c", "f_r", "E", "eps_0"),
    [(31, 3.452, 26_336, 0.0019), (44.6, 4.141, 31_588, 0.002), (19.92, 2.767, 21_111, 0.00182)],
)
def test_defaults_are_those_printed_by_oukaili(f_c, f_r, E, eps_0):
    concrete = replace(ft.KarpenkoConcrete(f_c=80), f_c=f_c)
    assert concrete.tensile_strength == pytest.approx(f_r, abs=5e-4)
    assert concrete.modulus == pytest.approx(E, abs=0.6)
    assert concrete.peak_strain == pytest.approx(eps_0, abs=5e-6)


@pytest.mark.parametrize("f_c", [15, 45, 110])
def test_concrete_obeys_the_implicit_equations(f_c):
    """Eqs. 2 to 7 give strain from stress directly, the other way round from the model."""
    concrete = ft.KarpenkoConcrete(f_c, eps_r=2 * 0.62 / 4730, eps_cu=0.05)
    E, eta = concrete.modulus, np.linspace(0.3, 1, 30)

    def strain(peak, v_peak, v_0, e_1, sign):
        root = np.sqrt(np.maximum(1 - e_1 * eta - (1 - e_1) * eta**2, 0))
        return eta * peak / (E * (v_peak + sign * abs(v_0 - v_peak) * root))

    v = f_c / (E * concrete.peak_strain)
    assert concrete.stress(-strain(f_c, v, 1, 1.72 - 1.82 * v, 1)) == pytest.approx(-eta * f_c)
    assert concrete.stress(-strain(f_c, v, 2.05 * v, 1.95 * v - 0.138, -1)) == pytest.approx(-eta * f_c)
    f_r = concrete.tensile_strength
    assert concrete.stress(strain(f_r, 0.5, 1, 0.81, 1) * (1 - 1e-12)) == pytest.approx(eta * f_r)


def test_concrete_carries_nothing_once_cracked_or_crushed():
    concrete = ft.KarpenkoConcrete(45)
    assert concrete.stress([-0.00351, 1.01 * concrete.cracking_strain]).tolist() == [0, 0]
    assert ft.KarpenkoConcrete(45, f_r=0).stress(1e-5) == 0
    assert concrete.stress(-1e-8) == pytest.approx(-1e-8 * concrete.modulus, rel=1e-4)


def test_mild_steel_passes_through_the_points_of_eqs_10_and_11():
    stresses = np.array([200, 0.99 * 400, 1.02 * 400, 1.2 * 400])
    strains = stresses / 200_000 + [0, 0.002, 0.012, 0.05]
    assert replace(MILD, f_u=500).stress(strains) == pytest.approx(stresses)
    # With more hardening, Eq. 9 asks for e₁ above its limit of 2, and the curve passes over point c.
    assert MILD.stress(strains[:3]) == pytest.approx(stresses[:3]) and MILD.stress(strains[3]) > 480
    assert MILD.stress([0.17, 0.171, -0.3]) == pytest.approx([560, 0, -560])


@pytest.mark.parametrize("steel", [STRAND, ft.KarpenkoSteel(200_000, 500, 600, 0.08, plateau=0)])
def test_high_strength_steel_keeps_its_proof_stress(steel):
    assert steel.stress([steel.f_y / steel.E + 0.002, steel.eps_u]) == pytest.approx([steel.f_y, steel.f_u])
    assert ft.Bars(steel, 100, 50, prestress=0.6).prestrain == pytest.approx(0.6 * steel.f_y / steel.E)


def test_any_accepted_steel_rises_without_a_jump():
    random, accepted = np.random.default_rng(1), 0
    for _ in range(300):
        f_y = random.uniform(200, 1800)
        plateau = random.choice([0, random.uniform(0.003, 0.03)])
        try:
            steel = ft.KarpenkoSteel(
                2e5,
                f_y,
                f_y * random.uniform(1.01, 1.8),
                random.uniform(0.02, 0.3),
                plateau,
                random.uniform(0.5, 0.99),
            )
        except ValueError:
            continue
        accepted += 1
        strain = np.linspace(0, steel.eps_u, 2000)
        slope = np.diff(steel.stress(strain)) / np.diff(strain)
        assert slope.min() >= 0 and slope.max() <= 1.000001 * steel.E
    assert accepted > 150


def test_model_code_concrete():
    concrete = ft.ModelCodeConcrete(f_cm=58)
    assert concrete.modulus == pytest.approx(38_629, abs=1)
    assert concrete.stress([1e-4, -0.0022, -concrete.eps_cu, -0.004]) == pytest.approx([0, -58, -29, 0])
    assert concrete.stress(-1e-8) == pytest.approx(-38_629e-8, rel=1e-4)


def test_creep_and_shrinkage_by_hand():
    ageing = Ageing(
        ft.ModelCodeConcrete(38), humidity=50, notional_size=150, cement="normal", strength_growth=True
    )
    # 1.9495 × 2.7188 × 0.48845 × (365/840.02)^0.3, and 420e-6 × 1.35625 × √(365/1152.5)
    assert ageing.creep(393, 28) == pytest.approx(2.016, abs=1e-3)
    assert ageing.shrinkage(np.array(365)) == pytest.approx(-320.6e-6, abs=1e-7)
    assert ageing.concrete_at(7).f_cm == pytest.approx(38 * np.exp(-0.25))


@pytest.mark.parametrize(
    "material",
    [
        MILD,
        STRAND,
        ft.KarpenkoConcrete(20),
        ft.KarpenkoConcrete(120),
        ft.ModelCodeConcrete(88),
        ft.examples.B2.concrete,
    ],
)
def test_chords_follow_the_curve_and_cells_take_its_mean(material):
    law = law_of(material)
    strain = np.linspace(max(law.lowest, -0.03), min(law.highest, 0.03), 20_001)[1:-1]
    strength = np.abs(material.stress(strain)).max()
    assert np.abs(law.stress(strain) - material.stress(strain)).max() < 1e-3 * strength
    mean, _ = LawTable([law], np.array([0])).mean(np.array([[0.0005]]), np.array([[0.002]]))
    exact = quad(material.stress, -0.0015, 0.0025, points=[0, 1e-4, 1.01e-4, law.corners[-1]], limit=200)[0]
    assert mean.item() == pytest.approx(exact / 0.004, abs=1e-4 * strength)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: ft.KarpenkoConcrete(45e6), "f_c = .*Pa"),
        (lambda: ft.KarpenkoConcrete(45, E=32), "E = 32.*GPa"),
        (lambda: ft.KarpenkoConcrete(45, eps_cu=0.35), "eps_cu.*percent"),
        (lambda: ft.KarpenkoConcrete(196, E=45_000), "eps_0.*elastic strain"),
        (lambda: ft.KarpenkoConcrete(float("nan")), "f_c"),
        (lambda: ft.ModelCodeConcrete(120), "f_cm = 120.*too strong"),
        (lambda: replace(MILD, f_u=400), "f_u = 400.*ft.Steel"),
        (lambda: replace(MILD, eps_u=0.015), "eps_u.*plateau=0"),
        (lambda: replace(MILD, plateau=1.2), "plateau.*percent"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(ValueError, match=words):
        make()


@pytest.mark.parametrize(("cement", "grade"), [("slow", "32.5 N"), ("normal", "42.5 N"), ("rapid", "52.5 R")])
@pytest.mark.parametrize("age", [1, 7, 28])
def test_cement_changes_creep_through_the_adjusted_age(cement, grade, age):
    own, normal = (Ageing(ft.ModelCodeConcrete(38), 60, 200, each, False) for each in (cement, "normal"))
    expected = (0.1 + age**0.2) / (0.1 + mc2010.t0_adj(age, grade) ** 0.2)
    assert own.creep(age + 50, age) / normal.creep(age + 50, age) == pytest.approx(expected)


@pytest.mark.parametrize(("humidity", "factor"), [(98, -1.55 * (1 - 0.98**3)), (99, 0.25), (100, 0.25)])
def test_concrete_swells_in_saturated_air(humidity, factor):
    ageing = Ageing(ft.ModelCodeConcrete(38), humidity, 200, "normal", False)
    assert ageing.shrinkage(1400) == pytest.approx(420e-6 * factor * 0.5**0.5)


@pytest.mark.parametrize("f_c", [15, 30, 80])
def test_a_bare_rectangle_breaks_at_its_modulus_of_rupture(f_c):
    curve = ft.moment_curvature(ft.FibreSection.rectangle(300, 500, ft.KarpenkoConcrete(f_c)), 2)
    assert curve.peak.moment == pytest.approx(0.62 * f_c**0.5 * 300 * 500**2 / 6, rel=0.02)
