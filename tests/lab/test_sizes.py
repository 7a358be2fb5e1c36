"""What the file says of the prism: its sizes, and the kind of test."""

import numpy as np
import pytest

import frc_teach as ft
from tests.lab.records import CMOD, LOAD, LOADS, assert_right, noted, read, table, workbook

HEAD = ["CMOD (mm)", "Load (kN)"]
DATA = [HEAD, *zip(CMOD.tolist(), LOAD.tolist(), strict=True)]


def under(preamble, separator=";"):
    return table(f"{preamble}\n\n{separator.join(HEAD)}", separator.join(["{c:.4f}", "{F:.4f}"]))


def assert_sizes(test, b=100, h_sp=83, span=400):
    assert (test.b, test.h_sp, test.span) == pytest.approx((b, h_sp, span))
    by_hand = [1000 * F * span / 4 / (b * h_sp**2 / 6) for F in LOADS]
    assert (test.f_L, *test.f_R) == pytest.approx(by_hand, rel=2e-4)


PREAMBLES = [
    "Width b;100;mm\nDepth above notch h_sp;83;mm\nSpan;400;mm",
    "Width (mm);100\nhsp (mm);83\nSpan length (mm);400",
    "Width;mm;100\nLigament height;mm;83\nSupport span;mm;400",
    "Specimen width;b;100;mm\nHeight;h;100;mm\nNotch depth;a0;17;mm\nDistance between supports;l;400;mm",
    "Width: 100 mm\nHeight: 100 mm\nNotch: 17 mm\nNotch width: 4 mm\nLength: 500 mm\nSpan: 400 mm",
    "Width:;100 mm;;Span:;400 mm\nh_sp:;83 mm",
    "# b = 100 mm, h_sp = 83 mm, span = 400 mm",
    "Prism P7 b=100 hsp=83 L=400",
    "Prism P7, width 100mm, depth above the notch 83mm, span 400mm",
    "b;100\nh_sp;83\nl;400",
    "B;100;mm\nHsp;83;mm\nL;400;mm",
    "Specimen properties : Width;100;mm\nSpecimen properties : hsp;83;mm\nFixture : Support span;400;mm",
    "b [mm];h_sp [mm];Span [mm]\n100;83;400",
    "Width;Height;Notch;Span\ncm;cm;cm;m\n10;10;1.7;0.4",
    "Width 1;99.5\nWidth 2;100.5\nh_sp;82.8;83.0;83.2\nSpan;400",
    "Beam;100 x 100 x 500 mm\nNotch depth;17 mm\nSpan;400 mm",
    "Nominal size;150 x 150 x 550\nWidth;100\nh_sp;83\nSpan;400",
    "Probenbreite b;100,0;mm\nHöhe über der Kerbe;83,0;mm\nStützweite;400,0;mm",
    "Breite [mm];100\nHöhe [mm];100\nKerbtiefe [mm];17\nAuflagerabstand [m];0,4",
    "Largeur : 100 mm\nHauteur : 100 mm\nProfondeur de l'entaille : 17 mm\nPortée : 400 mm",
    "Ancho (cm);10\nCanto (cm);10\nProfundidad de la entalla (cm);1,7\nLuz (cm);40",
    "Largura;100\nAltura;100\nEntalhe;17\nVão;400",
    "Larghezza;100\nAltezza sopra l'intaglio;83\nLuce;400",
    "Fibre length;60;mm\nCrack width;25;mm\nLoad cell span;100;kN\nCubes;150x150x150\nb;100\nhsp;83\nSpan;400",
]


@pytest.mark.parametrize("preamble", PREAMBLES)
@pytest.mark.parametrize("separator", [";", "\t", "   "])
def test_sizes_above_the_table_are_used_and_named(preamble, separator):
    test = read(under(preamble.replace(";", separator), separator))
    assert_sizes(test)
    assert [note[:26] for note in test.notes] == ["From the file: b = 100 mm "]


def test_sizes_in_inches():
    assert_sizes(read(under('Width;4;in\nh_sp (in);3.25\nSpan;16"')), 101.6, 82.55, 406.4)


SIZES = [["Width", 100, "mm"], ["h_sp", 83, "mm"], ["Span", 400, "mm"]]
PER_PRISM = [["Prism", "b (mm)", "h_sp (mm)", "Span (mm)"], ["P1", 150, 120, 450], ["P2", 100, 83, 400]]
PLACES = {
    "below": lambda: read(table(foot="\nWidth,100\nh_sp,83\nSpan,400")),
    "beside": lambda: read(
        workbook(("S", [[*row, None, *size] for row, size in zip(DATA, SIZES, strict=False)] + DATA[3:]))
    ),
    "in columns": lambda: read(table("b (mm),h_sp (mm),Span (mm),CMOD (mm),Load (kN)", "100,83,400,{c},{F}")),
    "another sheet": lambda: read(workbook(("Info", SIZES), ("Data", DATA))),
    "own sheet first": lambda: read(workbook(("Info", PER_PRISM[:2]), ("Data", SIZES + DATA))),
}


@pytest.mark.parametrize("make", PLACES.values(), ids=PLACES)
def test_sizes_elsewhere(make):
    assert_sizes(make())


def test_the_sizes_of_another_record_are_not_borrowed():
    assert_right(read(workbook(("P1", [["Four-point test"], *SIZES, *DATA]), ("P2", DATA)), sheet="P2"))


def test_an_argument_wins_with_a_note_only_if_it_differs():
    test = read(under(PREAMBLES[0]), b=100, span=500)
    assert_sizes(test, span=500)
    assert noted(test, "span = 500 mm was used, as given, although the file says 400")
    assert not noted(test, "b = 100")


def test_sizes_that_the_file_lacks_are_said_to_be_standard():
    test = read(under("Width;100"))
    assert_sizes(test, 100, 125, 500)
    assert noted(test, "standard prism: h_sp = 125 mm, span = 500 mm")


@pytest.mark.parametrize(
    ("preamble", "size"),
    [
        ("Width;4", "b"),
        ("mm;100;Width", "b"),
        ("Prism 100 mm wide", "b"),
        ("Size (L x b x h): 500×100×110 mm", "b"),
        ("Width;100;120", "b"),
        ("Width of the mould;100", "b"),
        ("Span;1.3;ft", "span"),
        ("Length;400", "span"),
        ("L = 400 mm", "span"),
        ("Depth;100", "h_sp"),
        ("Notch;17", "h_sp"),
        ("Prism;100 x 120 x 550", "b"),
    ],
)
def test_a_size_that_is_in_doubt_must_be_given(preamble, size):
    with pytest.raises(ValueError, match=rf"leaves a doubt.*\({size}="):
        read(under(preamble))
    assert_sizes(read(under(preamble), b=100, h_sp=83, span=400))


def test_the_sizes_of_several_prisms_are_not_averaged():
    sizes = [["Prism", "b (mm)", "h_sp (mm)"], ["P1", 100, 83], ["P2", 101, 83]]
    with pytest.raises(ValueError, match=r"\(b=\)"):
        read(workbook(("Sizes", sizes), ("P1", DATA), ("P2", DATA)), sheet="P2")


def test_a_length_in_another_language_is_mentioned():
    assert noted(read(under("Szerokość;100;mm")), "'Szerokość 100 mm' was not taken for a size")


@pytest.mark.parametrize(
    "preamble",
    [
        "Mix;B;35",
        "Prism B;152",
        "Gauge length;50;mm",
        "Span;100;kN",
        "Filter;4 point average",
        "Smoothing;4 points",
        "Standard;EN 14651, not ASTM C1609",
        "Date;2024-03-01",
        "Fibres;35 x 0.55 mm",
        "Notch;25;mm",
    ],
)
def test_other_remarks_change_nothing(preamble):
    test = read(under(preamble))
    assert_right(test)
    assert test.notes == ()


@pytest.mark.parametrize(
    ("remark", "kind"),
    [
        ("Method,ASTM C1609/C1609M-19", "ASTM C1609"),
        ("Four-point bending", "four-point"),
        ("Test type,4-point", "four-point"),
        ("Third-point loading", "four-point"),
        ("Setup: 4PB", "four-point"),
        ("Vierpunktbiegeversuch", "four-point"),
        ("4-Punkt-Biegeversuch", "four-point"),
        ("Essai de flexion 4 points", "four-point"),
        ("Ensayo de flexión a cuatro puntos", "four-point"),
        ("Prova su quattro punti", "four-point"),
        ("Un-notched prism", "unnotched"),
        ("Notch,none", "unnotched"),
        ("Notch depth (mm),0", "unnotched"),
        ("Balken ohne Kerbe", "unnotched"),
        ("Prisma sem entalhe", "unnotched"),
    ],
)
def test_another_kind_of_test_is_read_but_has_no_strengths(remark, kind):
    test = read(table(f"{remark}\nDeflection (mm),Load (kN)"))
    assert np.isnan([test.f_L, *test.f_R]).all()
    assert test.other_kind == kind
    assert noted(test, kind)
    assert (test.cmod, test.load) == (pytest.approx(CMOD), pytest.approx(1000 * LOAD, abs=0.1))
    assert test.plot().get_xlabel() == "Deflection (mm)"


def test_another_kind_is_refused_until_h_sp_is_given():
    book = workbook(("Info", [["Standard", "ASTM C1609"]]), ("Data", DATA))
    with pytest.raises(ValueError, match=r"ASTM C1609.*h_sp="):
        ft.fit_frc(read(book, b=150, span=500))
    with pytest.raises(ValueError, match=r"tests\[1\].*ASTM C1609"):
        ft.classify([read(table()), read(book)])
    test = read(book, h_sp=125)
    assert_right(test)
    assert noted(test, "all the same")
    assert ft.fit_frc(test).concrete == ft.fit_frc(read(workbook(("Data", DATA)))).concrete


def test_a_prism_of_half_the_size_deflects_half_as_far_at_half_the_opening():
    """Similar prisms have the same strains, and a quarter of the load."""
    cmod = np.linspace(0.1, 4, 40)
    halved = {
        "cmod": np.r_[0, 0.01, 0.02, 0.04, (0.85 * cmod + 0.04) / 2],
        "load": np.r_[0, 2, 3, 4, 3 - cmod / 4],
    }
    test = read(table("Deflection (mm),Load (kN)", **halved), b=75, h_sp=62.5, span=250)
    assert test.cmod[-40:] == pytest.approx(cmod / 2, abs=1e-4)


def test_a_shorter_prism_deflects_less_for_one_opening():
    """Halves that turn by θ open the notch by 2·θ·h, and let the middle down by θ·span/2."""
    turn = np.linspace(0.002, 0.015, 30)
    curve = {
        "cmod": np.r_[0, 0.01, 0.03, 0.05, turn * 350 / 2],
        "load": np.r_[0, 8, 14, 15, np.linspace(12, 9, 30)],
    }
    test = read(table("Deflection (mm),Load (kN)", **curve), h_sp=125, span=350)
    assert np.diff(test.cmod[-30:]) == pytest.approx(np.diff(2 * turn * 150), rel=0.03)
