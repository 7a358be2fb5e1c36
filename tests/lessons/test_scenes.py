"""The course's scenes mark every guess, and none opens on its answer."""

import pytest

import frc_teach as ft

BLIND = {"question": "How strong?", "before": {"mu": 0.1}, "mu": 0.5}


def test_a_first_scene_can_choose_the_first_picture():
    usual, chosen = (ft.SectionExplorer(scenes={"A": BLIND | {"opens": opens}}) for opens in (False, True))
    assert (usual.section.concrete.mu, usual._session.update()["scene"]) == (0.33, None)
    assert chosen.section.concrete.mu == 0.1
    assert chosen._session.update()["scene"] == {"index": 0, "isShown": False}
    usual.close(), chosen.close()


@pytest.mark.parametrize("scenes", [{"A": {}, "B": BLIND | {"opens": True}}, {"A": {"opens": True}}])
def test_only_a_first_question_can(scenes):
    with pytest.raises(ValueError, match="opens is only for the first scene"):
        ft.SectionExplorer(scenes=scenes)


@pytest.mark.parametrize(("given", "words"), [({}, "Taheri et al."), ({"form": "mc2010"}, "Model Code")])
def test_the_crack_explorer_starts_with_either_form(given, words):
    explorer = ft.CrackExplorer(beta=15, **given)
    assert explorer._caption().split("mm by ")[1].startswith(words)
    explorer.close()
