from tests.lab.records import table

MARKUP = "<img src=x onerror=window.injected=1>"


def test_upload_pick_a_column_and_fit(lab):
    content = table(f"Kraft [N];{MARKUP} [µm]", "{N:.1f};{um:.1f}", swap=(".", ",")).encode("cp1252")
    with lab.open(["import frc_teach as ft\nexplorer = ft.LabExplorer()\nexplorer"]) as notebook:
        explorer = notebook.explorer()

        def upload(name, content):
            with notebook.page.expect_file_chooser() as chooser:
                explorer.get_by_role("button", name="Upload a test").click()
            chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})

        upload("long.csv", b"1" * 11_500_000)
        explorer.get_by_text("long.csv is too large").wait_for()
        upload(f"{MARKUP}.csv", content)
        explorer.get_by_text(f"Cannot read {MARKUP}.csv").wait_for()

        gauges = explorer.get_by_label("Gauge columns")
        assert MARKUP in gauges.inner_text().replace("\xa0", " ")
        gauges.select_option(index=1)
        explorer.get_by_text("fR3 = 3.52 MPa").wait_for()
        notebook.click(explorer.get_by_role("button", name="Best fit"))
        explorer.get_by_text("hardens again").wait_for()
        assert f"{MARKUP}.csv" in explorer.locator(".frc-sentence").inner_text()

        assert notebook.python("print(explorer.concrete == ft.fit_frc(explorer.test).concrete)") == "True"
        assert explorer.locator("img").count() == 0
        assert notebook.page.evaluate("window.injected") is None
        assert (notebook.clashes(), notebook.errors) == ([], [])

        # An explorer with no slider draws its words only once, before they are in the page.
        subscripts = explorer.locator(".bqplot .frc-index").all_text_contents()
        notebook.reload()
        explorer.locator(".bqplot path.line").first.wait_for(state="attached")
        notebook.settle(800)
        assert explorer.locator(".bqplot .frc-index").all_text_contents() == subscripts != []
