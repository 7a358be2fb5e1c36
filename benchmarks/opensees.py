"""The same section in OpenSeesPy, as the rival in the benchmarks."""

import importlib.util
import os
import sys
from pathlib import Path
from types import ModuleType

import frc_teach as ft
from frc_teach.mechanics.sections.section import shape_of


def load_opensees() -> ModuleType:
    """Import OpenSeesPy. On Linux that restarts this script once, with its libraries on the loader's path."""
    package = importlib.util.find_spec("openseespylinux")
    if package and package.origin:
        libraries = str(Path(package.origin).parent / "lib")
        known = [folder for folder in os.environ.get("LD_LIBRARY_PATH", "").split(":") if folder]
        if libraries not in known:
            environment = os.environ | {"LD_LIBRARY_PATH": ":".join([libraries, *known])}
            os.execve(sys.executable, [sys.executable, *sys.orig_argv[1:]], environment)
    return importlib.import_module("openseespy.opensees")


def _start(ops: ModuleType, section: ft.Section, fibres: int) -> None:
    """A new model, whose section 1 is `section` in fibres."""
    frc = section.concrete
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    strains = [frc.eps_cr * e for e in (-frc.lambda_cu, -frc.omega, 0, 1, frc.alpha, frc.beta_tu)]
    ops.uniaxialMaterial("ElasticMultiLinear", 1, "-strain", *strains, "-stress", *frc.stress(strains).tolist())
    for tag, layer in enumerate(section.bars, start=2):
        if isinstance(layer.material, ft.Steel):
            ops.uniaxialMaterial("ElasticPP", tag, layer.material.E, layer.material.eps_y)
        else:
            ops.uniaxialMaterial("Elastic", tag, layer.material.E)
    ops.section("Fiber", 1)
    for width, bottom, top in shape_of(section).strips:
        count = round(fibres * (top - bottom) / section.h)
        ops.patch("rect", 1, count, 1, bottom - section.h / 2, -width / 2, top - section.h / 2, width / 2)
    for tag, layer in enumerate(section.bars, start=2):
        ops.fiber(layer.y - section.h / 2, 0.0, layer.area, tag)


def opensees_curve(
    ops: ModuleType, section: ft.Section, curvature: float, steps: int = 200, fibres: int = 100
) -> list[float]:
    """Build `section` from fibres and return its moment at each of `steps` equal steps up to `curvature`."""
    _start(ops, section, fibres)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    return _driven(ops, 2, 3, curvature, steps)


def opensees_two_spans(ops: ModuleType, beam: ft.TwoSpanBeam, deflection: float) -> list[float]:
    """The central load at each of 100 steps up to `deflection`, on one span of 40 force-based elements."""
    _start(ops, beam.section, fibres=100)
    for node in range(41):
        ops.node(node, beam.span * node / 40, 0.0)
    ops.fix(0, 0, 1, 0)
    ops.fix(40, 1, 1, 1)
    ops.geomTransf("Linear", 1)
    ops.beamIntegration("Lobatto", 1, 1, 3)  # the fewest points, and so the quickest
    for node in range(40):
        ops.element("forceBeamColumn", node + 1, node, node + 1, 1, 1)
    return [-load for load in _driven(ops, 20, 2, -deflection, 100)]


def _driven(ops: ModuleType, node: int, freedom: int, movement: float, steps: int) -> list[float]:
    """The force that takes one freedom of `node` through equal steps, up to `movement`."""
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(node, *(float(each == freedom) for each in (1, 2, 3)))
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 1e-2, 50)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", node, freedom, movement / steps)
    ops.analysis("Static")
    forces = []
    for _ in range(steps):
        if ops.analyze(1):
            raise RuntimeError("OpenSees did not converge, so there is nothing to compare with.")
        forces.append(ops.getLoadFactor(1))
    return forces
