"""An explorer in JupyterLab over a connection that drops or goes silent."""

import pytest
from playwright.sync_api import expect

import frc_teach as ft
from tests.browser.jupyter import Lab
from tests.browser.proxy import proxy_to
from tests.lessons.printed import with_frc

pytestmark = pytest.mark.slow

_KERNEL = "window.jupyterapp.shell.currentWidget.sessionContext.session.kernel"
_DRAWN = """figure => [...figure.querySelectorAll('path.line, text')]
  .map(each => each.getAttribute('d') ?? each.innerHTML)"""


@pytest.fixture(scope="module")
def remote(lab):
    with proxy_to(lab.url) as network:
        through = Lab(lab.folder, network.through(lab.url), lab.token, lab.browser)
        with through.open(
            ["import frc_teach as ft\nexplorer = ft.SectionExplorer(beta=20)\nexplorer"]
        ) as notebook:
            notebook.click(notebook.explorer().get_by_role("button", name="Concrete", exact=True))
            yield notebook, network
        notebook.page.close()


@pytest.fixture
def connected(remote):
    notebook, network = remote
    network.resume()
    notebook.click(notebook.explorer().get_by_role("button", name="Reset"))
    notebook.settle(800)
    return notebook, network, notebook.explorer()


def expect_moment(explorer, mu, beta):
    moment = with_frc(ft.examples.hybrid, mu=mu).at(beta).moment
    expect(explorer.locator(".frc-sentence")).to_contain_text(f"M = {moment / 1e6:#.4g} kN·m")


def type_without_waiting(box, text):
    box.fill(text)
    box.press("Enter")


@pytest.mark.parametrize("how", ["menu", "dropped"])
def test_a_reconnection_leaves_the_same_picture_and_live_dials(connected, how):
    notebook, network, explorer = connected
    before = explorer.locator(".bqplot").evaluate(_DRAWN)
    notebook.page.evaluate(
        f"() => {{ window.back = new Promise(done => {_KERNEL}.connectionStatusChanged.connect("
        "(_, status) => status === 'connected' && done())); }"
    )
    notebook.page.evaluate(f"{_KERNEL}.reconnect()") if how == "menu" else network.drop()
    notebook.page.evaluate("window.back")
    notebook.settle(1500)
    assert len(before) > 50 and explorer.locator(".bqplot").evaluate(_DRAWN) == before
    notebook.type_into("Residual stress", "0,5")
    expect_moment(explorer, 0.5, 20)


def test_what_is_typed_into_a_silent_connection_gets_a_line_and_arrives_after_reconnecting(connected):
    notebook, network, explorer = connected
    network.go_silent()
    type_without_waiting(notebook.dial("Residual stress").locator("input"), "0,9")
    expect(explorer.get_by_text("Reconnect to Kernel")).to_be_visible()
    type_without_waiting(explorer.get_by_label("β ="), "12,5")
    network.lose_open_connections()
    notebook.page.evaluate(f"{_KERNEL}.reconnect()")
    expect_moment(explorer, 0.9, 12.5)
    expect(explorer.get_by_text("Reconnect to Kernel")).to_be_hidden()
    expect(notebook.dial("Residual stress").locator("input")).to_have_value("0.9")
    type_without_waiting(notebook.dial("Residual stress").locator("input"), "0.6")
    expect_moment(explorer, 0.6, 12.5)
