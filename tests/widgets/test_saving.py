from io import BytesIO

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.image import imread

import frc_teach as ft
from frc_teach.pictures.theme import NOW


@pytest.fixture
def explorer():
    explorer = ft.SectionExplorer()
    yield explorer
    explorer.close()


@pytest.mark.parametrize(("name", "start"), [("a.pdf", b"%PDF"), ("é b.SVG", b"<?xml"), ("a.png", b"\x89PNG")])
def test_formats(explorer, tmp_path, name, start):
    assert explorer.save(str(tmp_path / name)).read_bytes().startswith(start)


def test_the_picture_shows_the_present_state(explorer, tmp_path):
    markers = []
    for beta in (5, 120):
        explorer.beta = beta
        pixels = imread(BytesIO(explorer.save(tmp_path / f"{beta}.png").read_bytes()))[..., :3]
        markers.append(np.argwhere(np.abs(pixels - to_rgb(NOW)).max(axis=2) < 0.01).mean(axis=0))
    (early_row, early_column), (late_row, late_column) = markers
    assert late_row < early_row - 200 and late_column > early_column + 200


def test_a_file_is_replaced_only_on_request(explorer, tmp_path):
    path = tmp_path / "figure.svg"
    path.write_text("mine")
    with pytest.raises(ValueError, match="exists already"):
        explorer.save(path)
    assert path.read_text() == "mine"
    assert "<svg" in explorer.save(path, overwrite=True).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "message"), [("figure.jpg", "must end in"), ("none/figure.pdf", "does not exist")]
)
def test_a_bad_name_is_refused(explorer, tmp_path, name, message):
    with pytest.raises(ValueError, match=message):
        explorer.save(tmp_path / name)
    assert list(tmp_path.iterdir()) == []
