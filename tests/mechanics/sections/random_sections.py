"""Seeded sections of any stepped shape: brittle, softening or hardening, prestressed or not, new or aged."""

from contextlib import suppress

import numpy as np

import frc_teach as ft

STEEL, STRAND, GLASS = ft.Steel(200_000, 500, 0.045), ft.Steel(195_000, 1600, 0.035), ft.FRP(50_000, 0.016)


def random_strips(rng):
    h, web = rng.uniform(200, 1200), rng.uniform(60, 300)
    wide, thin = (lambda: web * rng.uniform(1.2, 12)), (lambda: h * rng.uniform(0.05, 0.3))
    return [
        [(web, h)],
        [(web, h), (wide(), thin())],
        [(wide(), thin()), (web, h)],
        [(wide(), thin()), (web, h), (wide(), thin())],
        [(rng.choice([web, wide()]), thin() + 40) for _ in range(6)],
    ][rng.integers(5)]


def random_concrete(rng):
    f_c, alpha = rng.uniform(25, 90), rng.choice([1, 1.5, rng.uniform(1, 30)])
    if rng.random() < 0.3:
        return ft.plain_concrete(f_c, alpha=alpha)
    mu = rng.choice([0, 1, rng.uniform(0, 0.9), rng.uniform(0, 0.9), rng.uniform(1, 2.5)])
    return ft.FRC(32_000, 1e-4, alpha, mu, rng.uniform(40, 300), f_c / 3.2, 40, gamma=rng.choice([1, 0.9]))


def random_section(seed):
    """Some cannot hold their prestress, and so are refused when they are solved."""
    rng = np.random.default_rng(seed)
    strips = random_strips(rng)
    area, h = sum(width * depth for width, depth in strips), sum(depth for _, depth in strips)
    bars = []
    for _ in range(rng.integers(4)):
        material, low = (STEEL, STRAND, GLASS)[rng.integers(3)], rng.random() < 0.75
        prestress = 0 if material is STEEL or rng.random() < 0.4 else rng.uniform(0.1, 0.7)
        share = rng.uniform(0.0005, 0.004) * (1 if prestress else rng.choice([1, 8]))
        y = h * (rng.uniform(0.05, 0.3) if low else rng.uniform(0.3, 0.95))
        bars.append(ft.Bars(material, share * area, y, 6, prestress))
    section = ft.Section.stepped(strips, random_concrete(rng), bars)
    if rng.random() < 0.4:
        return section.aged(creep=rng.uniform(0, 3), shrinkage=rng.uniform(0, 900e-6))
    return section


def solvable_sections(seeds):
    sections = []
    for section in map(random_section, range(seeds)):
        with suppress(ValueError):
            ft.moment_curvature(section, 2)
            sections.append(section)
    assert len(sections) > 0.95 * seeds
    return sections
