"""The Share panel, downloads, and the exported page."""

import base64
import io
import re
from dataclasses import replace
from datetime import date
from xml.etree import ElementTree

import pandas as pd
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import model
from components.ui.wording import plain_warnings
from model.editions import LATEST
from model.scenario.link import parse_link
from tests.support.browser import downloaded, plotted, press, type_value, visit
from tests.support.commands import codscope

SMALL = "replicates=20&years=15"
NASTY = '</script><img src=x onerror="alert(1)"> <b>{0}</b> &amp;'
LIGHT_SHARE_AND_BLUE_PIXELS = """async (base64) => {
  const bytes = Uint8Array.from(atob(base64), (one) => one.charCodeAt(0));
  const image = await createImageBitmap(new Blob([bytes]));
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  let [light, blue] = [0, 0];
  for (let i = 0; i < data.length; i += 4) {
    light += data[i] > 200 && data[i + 3] === 255;
    blue += data[i] < 30 && data[i + 2] > 140;
  }
  return [light / (data.length / 4), blue];
}"""


def test_the_panel_follows_the_sliders_and_its_python_gives_the_charts_numbers(page, server):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(page, f"{server.address}?stock=northern&{SMALL}")
    assert page.get_by_label("BibTeX", exact=True).is_hidden()
    type_value(page, "SST rise", 0.7)
    press(page, "Share…")
    expect(page.get_by_label("Python", exact=True)).to_have_value(re.compile("sst_rise=0.7"))
    assert page.url in page.get_by_label("Citation", exact=True).input_value()
    assert not Axe().run(page, context="#share").response["violations"]
    press(page, "Copy the python text")
    expect(page.locator(".share-top [role=status]")).to_have_text("Copied")
    names = {}
    exec(page.evaluate("navigator.clipboard.readText()"), names)
    drawn = plotted(page, "ssb-chart")[0]["Median"]["y"]
    assert drawn[-15:] == pytest.approx(names["result"].ssb_t.p50, rel=1e-4)
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Share…")).to_be_focused()


def test_with_no_clipboard_the_link_is_shown_selected(page, server):
    page.add_init_script("Object.defineProperty(navigator, 'clipboard', {value: undefined})")
    press(visit(page, f"{server.address}?{SMALL}"), "Copy link")
    box = page.get_by_label("Link to this view")
    expect(box).to_be_focused()
    assert box.evaluate("box => box.value.slice(box.selectionStart, box.selectionEnd)") == page.url


def test_a_picture_stands_alone_and_is_light_in_dark_mode_and_the_csv_holds_the_pin(page, server):
    visit(
        page,
        f"{server.address}?stock=northern&sst_rise=0.7&{SMALL}&pin=fishing%3D0.2%26v%3D2%26replicates%3D9",
    )
    tools = page.locator(".downloads").first
    light = downloaded(page, tools.get_by_text("SVG"))
    page.emulate_media(color_scheme="dark")
    svg = downloaded(page, tools.get_by_text("SVG"))
    assert re.findall(rb"rgba?\([^)]*\)|#[0-9a-f]{6}\b", svg) == re.findall(
        rb"rgba?\([^)]*\)|#[0-9a-f]{6}\b", light
    )
    text = "".join(ElementTree.fromstring(svg).itertext())
    sources = "Canada 2016 (assessment); Fisheries and Oceans Canada 2025 (later record)"
    for words in (
        "Northern",
        "SST rise: 0.7 °C",
        "Pinned: ",
        "Outlook",
        sources,
        f"edition {LATEST}",
        "Blim",
        page.url,
    ):
        assert words in text
    share_light, blue = page.evaluate(
        LIGHT_SHARE_AND_BLUE_PIXELS, base64.b64encode(downloaded(page, tools.get_by_text("PNG"))).decode()
    )
    assert share_light > 0.6 and blue > 2000

    assert page.locator(".chart:has(#ssb-chart)").get_by_text("CSV").count() == 1
    table = pd.read_csv(io.BytesIO(downloaded(page, tools.get_by_text("CSV"))), comment="#").set_index("year")
    traces = plotted(page, "ssb-chart")[0]
    for trace, column in (("Median", "ssb_t_p50"), ("Pinned median", "pinned_ssb_t_p50")):
        years, drawn = traces[trace]["x"][-15:], traces[trace]["y"][-15:]
        assert list(table.loc[years, column]) == pytest.approx(drawn, rel=1e-4)
    other = downloaded(page, page.locator(".chart:has(#per-spawner-chart) .downloads").get_by_text("CSV"))
    assert page.url.encode() in other and next(iter(pd.read_csv(io.BytesIO(other), comment="#"))) == "series"


def test_a_download_that_cannot_be_credited_says_so(new_page, server):
    page = visit(new_page(expect_network_errors=True), f"{server.address}?{SMALL}")
    page.route("**/_share?*", lambda route: route.abort())
    page.locator(".downloads").first.get_by_text("PNG").click()
    expect(page.locator("#notices")).to_contain_text("Nothing was downloaded")


def exported(page, path, *arguments):
    finished = codscope("export", *arguments, "--output", path)
    assert finished.status == 0, finished.err
    page.context.set_offline(True)
    page.goto(path.as_uri())
    page.wait_for_selector("body[data-busy=no]")
    return page


def test_an_exported_page_opens_with_no_network_and_holds_its_numbers_and_its_data(page, tmp_path):
    stock = model.load_stock("northern")
    model.write_profile(
        replace(stock, description=replace(stock.description, name=NASTY)), tmp_path / "mine.json"
    )
    link, asked = f"https://me:secret@example.org/cod/?fishing=0.1&{SMALL}", []
    page.on("request", lambda request: asked.append(request.url))
    page.emulate_media(color_scheme="dark")
    exported(page, tmp_path / "page.html", link, "--still", "--stock", tmp_path / "mine.json")
    result = model.project(stock, model.make_scenario(stock, fishing=0.1, replicates=20, years=15, v=2))
    assert plotted(page, "ssb-chart")[0]["Median"]["y"][-15:] == pytest.approx(result.ssb_t.p50, rel=1e-4)
    assert asked == [page.url] and not page.locator("img, input, button, select").count()
    text = page.locator("body").inner_text()
    assert NASTY in text and NASTY in page.title() and "secret" not in text
    assert "https://example.org/cod" + result.link in text and "Regular et al. 2026" in text
    assert all(caveat in text for caveat in (*result.status.caveats, *plain_warnings(result.warnings)))
    assert "Catch weight: 20 missing values" in text
    ground = page.evaluate("getComputedStyle(document.body).backgroundColor")
    assert min(map(int, re.findall(r"\d+", ground))) > 230
    assert not Axe().run(page).response["violations"]
    table = pd.read_csv(io.BytesIO(downloaded(page, page.get_by_text("the projection as CSV"))), comment="#")
    assert list(table["ssb_t_p50"][-15:]) == pytest.approx(result.ssb_t.p50)
    (tmp_path / "again.json").write_bytes(downloaded(page, page.get_by_text("the stock's profile")))
    assert model.read_profile(tmp_path / "again.json").name == NASTY


@pytest.mark.parametrize(
    "view", ["tipping-points?show=bifurcation", "tipping-points?show=risk", "management?show=rebuilding"]
)
def test_other_pages_can_be_exported_with_all_their_charts_drawn(page, tmp_path, view):
    small = f"stock=norwegian-coastal&model=ricker&grid=3&{SMALL}"
    exported(page, tmp_path / "page.html", f"/{view}&{small}")
    assert page.locator(".plot").count() == page.locator(".plot .main-svg:first-child").count()
    assert page.locator("#results .plot, #results table").count()
    assert page.locator("#results h1").inner_text()


def test_an_old_link_to_management_is_exported_with_its_folds_filled_and_its_printout_whole(page, tmp_path):
    exported(
        page, tmp_path / "page.html", f"https://example.org/management?show=brief&stock=north-sea&{SMALL}"
    )
    assert "edition 2" in page.locator("footer").inner_text()
    folds = page.locator("#results details").all()
    assert folds and all(len(one.locator(".stack").first.inner_text()) > 50 for one in folds)
    assert page.locator(".plot").count() == page.locator(".plot .main-svg:first-child").count()
    page.emulate_media(media="print")
    printed = page.locator(".printout").inner_text()
    assert "https://example.org/management?" in printed and f"{date.today():%B %Y}" in printed


def test_an_exported_pages_links_lead_to_its_server_with_its_scenario(page, tmp_path):
    exported(page, tmp_path / "page.html", "https://example.org/cod/all-stocks?show=table&sst_rise=1&v=1")
    link = page.get_by_role("link", name="Icelandic").get_attribute("href")
    assert link.startswith("https://example.org/cod/?")
    assert parse_link(link).items() >= {"stock": "icelandic", "sst_rise": "1", "v": "1"}.items()


def test_export_refuses_in_one_sentence_and_writes_nothing(tmp_path):
    for link, words in {
        "/?fishing=9": "fishing: '9' is not a number from 0 to 2.\n",
        "/?stock=nowhere": "stock: 'nowhere' is not a stock",
        "/tipping-points?show=risk&grid=99": "grid: '99'",
        "/nowhere?v=2": "'nowhere' is not a page",
        "/your-data": "Your data cannot be saved",
        "/learn?lesson=manager": "The game cannot be saved",
        "/learn": "each lesson can",
        "/learn?lesson=nothing": "lesson: 'nothing'",
        "http://[bad/?v=2": "is not a link",
        "northern": "not a",
    }.items():
        assert words in codscope("export", link, "--output", tmp_path / "page.html").refusal
    flagged = codscope("export", "/learn?lesson=delay", "--fishing", 0, "--output", tmp_path / "page.html")
    assert "no flag but --v" in flagged.refusal
    assert not list(tmp_path.iterdir())
