import json
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from model.stock.profile import FORMAT, profile_text
from tests.support.browser import (
    FIT,
    choose,
    downloaded,
    every_view,
    fit,
    plotted,
    press,
    settle,
    slider,
    visit,
)
from tests.support.data import example_stock
from tests.support.files import AT_AGE, LIFE, YEARLY, matrices, matrix, native
from tests.support.server import Server

ROWS, UPDATE = "New rows: year, SSB, catch, F, TAC", "Update and add to my stocks"


def answer(page, label, text):
    field = page.get_by_label(label, exact=True)
    field.fill(text)
    field.blur()
    settle(page)


def test_real_lowestoft_files_become_a_private_stock_whose_link_survives_a_restart(
    new_page, shared, tmp_path
):
    with Server(tmp_path / "home") as server:
        page = visit(new_page(), server.address + "your-data")
        choose(page, list((shared / "formats" / "lowestoft-herring").iterdir()))
        assert "1957 to 2011" in page.locator("#understood").inner_text()
        assert plotted(page, "preview-ssb")[0]["SSB"]["y"][0] == 21_321
        assert not [
            one for one in Axe().run(page).response["violations"] if one["impact"] in ("serious", "critical")
        ]
        press_fit = page.get_by_role("button", name=FIT)
        press_fit.click()
        page.locator("#fit-job").get_by_role("button", name="Cancel").click()
        expect(page.locator("#fit-job")).to_contain_text("Cancelled")
        stock_id = fit(page)
        assert [path.stem for path in (tmp_path / "home" / "uploads").iterdir()] == [stock_id]
        assert (
            slider(page, "SST rise").is_disabled() and "no SST" in page.locator("#sst_rise-hint").inner_text()
        )
        link, median = page.url, plotted(page, "ssb-chart")[0]["Median"]["y"]
        assert "Herring" in visit(page, server.address).get_by_label("Stock", exact=True).inner_text()
        server.stop()
        server.start()

        stranger = visit(new_page(), server.address)
        assert "Herring" not in stranger.content()
        assert plotted(visit(stranger, link), "ssb-chart")[0]["Median"]["y"] == median
        press(stranger, "Your data", "link")
        assert not stranger.get_by_role("button", name="Delete").count()

        visit(page, server.address + "your-data")
        assert (
            json.loads(downloaded(page, page.get_by_role("link", name="Download profile")))["format"]
            == FORMAT
        )
        page.on("dialog", lambda dialog: dialog.accept())
        page.get_by_role("button", name="Delete").click()
        expect(page.get_by_role("heading", name="Your stocks")).to_have_count(0, timeout=60_000)
        assert "is not a stock" in visit(stranger, link).locator("#notices").inner_text()


def test_a_real_sag_download_asks_which_stock_and_gives_curves_or_with_a_life_history_everything(
    page, server, shared
):
    visit(page, server.address + "your-data")
    choose(page, [shared / "formats" / "ices-sag-download.csv"])
    assert page.get_by_role("button", name=FIT).is_hidden()
    page.get_by_label("Stock", exact=True).select_option("cod.27.21")
    expect(page.locator(".blocking").last).to_contain_text("relative index", timeout=60_000)
    answer(page, "Unit of recruits", "5 million")
    page.get_by_label("Stock", exact=True).select_option("cod.27.47d20")
    expect(page.locator("#understood")).to_contain_text("'5 million' is used, as you said", timeout=60_000)
    answer(page, "Unit of recruits", "")
    expect(page.locator("#understood")).to_contain_text("Evidence only", timeout=60_000)
    answer(page, "Life history by age, typed or pasted (for a yearly table with Fbar)", LIFE)
    assert "1 to 7+, rebuilt" in page.locator("#understood").inner_text()
    answer(page, "Life history by age, typed or pasted (for a yearly table with Fbar)", "")
    fit(page)
    assert "/evidence" in page.url and "Allee effect" in page.locator("#evidence-verdict").inner_text()
    press(page, "Explore", "link")
    assert "cannot be projected" in page.locator("#results").inner_text()


def test_a_hostile_name_stays_text_everywhere(page, server):
    name = "=1+1<script>alert(1)</script><img src=x onerror=alert(2)>;=2"
    in_csv = "'" + name.replace(";", ";'")
    page.on("dialog", lambda dialog: page.evaluate("console.error('a script ran')"))
    visit(page, server.address + "your-data")
    choose(page, native(AT_AGE[AT_AGE["year"] < 2005], YEARLY))
    page.get_by_label("Name", exact=True).fill(f"\u202e{name}\ufffe")  # committed by the click on Fit itself
    stock_id = fit(page)
    assert name in page.locator("figcaption").first.inner_text()
    assert in_csv in downloaded(page, page.get_by_role("button", name="download CSV").first).decode()
    picture = downloaded(page, page.locator(".downloads").first.get_by_text("SVG"))
    assert b"<script" not in picture and name in "".join(ElementTree.fromstring(picture).itertext())
    for address in [
        one for one in every_view() if one.startswith(("all-stocks", "your-data")) or "decision" in one
    ]:
        visit(page, f"{server.address}{address}&stock={stock_id}")
        assert name in page.locator("main").inner_text() or "patterns" in address  # which lists no stock
        assert not page.locator("main script, main img[src=x]").count()
    visit(page, f"{server.address}all-stocks?show=table&stock={stock_id}")
    assert f'"{in_csv}"' in downloaded(page, page.get_by_role("button", name="Download table")).decode()


def test_bad_or_oversized_files_get_one_message_and_the_form_keeps_what_was_typed(page, server):
    visit(page, server.address + "your-data")
    choose(page, {"y.csv": "year,ssb,rec\n2000,abc,4\n"})
    answer(page, "Name", "Mine")
    assert "row 2, column 'ssb': 'abc'" in page.locator("#understood").inner_text()
    choose(page, {"big.csv": "1" * 20_000_001})
    assert "20 MB" in page.locator("#preview-job").inner_text()
    press(page, "Remove big.csv")
    assert page.get_by_label("Name", exact=True).input_value() == "Mine"


def test_a_template_downloads_and_a_host_can_turn_uploads_off(new_page, server, tmp_path):
    page = visit(new_page(), server.address + "your-data")
    (tmp_path / "t.xlsx").write_bytes(downloaded(page, page.get_by_role("link", name="matrices")))
    choose(page, [tmp_path / "t.xlsx"])
    assert "not real data" in page.locator("#understood").inner_text()
    with Server(tmp_path / "home", CODSCOPE_UPLOADS="false") as closed:
        assert "turned uploads off" in visit(page, closed.address + "your-data").locator("main").inner_text()


def test_a_profile_loads_on_another_server_with_the_name_species_and_blim_that_are_typed(page, server):
    visit(page, server.address + "your-data")
    choose(page, {"profile.json": profile_text(example_stock())})
    expect(page.locator("#understood")).to_contain_text("the stand-in limit")
    page.get_by_label("Species").select_option("Atlantic cod")
    answer(page, "Name", "Ours")
    answer(page, "Blim (t)", "50,000")
    expect(page.locator("#understood")).to_contain_text("under Blim, 50,000 t", timeout=60_000)
    told = page.request.get(f"{server.address}api/v1/profile?stock={fit(page)}").json()["description"]
    assert (told["species"], told["reference_points"]["blim_t"]) == ("Atlantic cod", 50_000)
    assert "Ours" in page.title()


def test_a_folder_is_listed_table_by_table_and_a_role_or_a_unit_is_corrected_there(page, server, tmp_path):
    files = {f"output/{name}": text for name, text in matrices().items() if name != "N.csv"}
    files |= {
        "output/table3.csv": (matrix("numbers_thousands") / 1000).to_csv(),
        "boot/raw.bin": "0" * 21_000_000,
    }
    for name, text in (files | {"output/summary.csv": YEARLY.to_csv(index=False)}).items():
        (path := tmp_path / "My cod" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    visit(page, server.address + "your-data")
    page.locator("#folder").set_input_files(tmp_path / "My cod")
    page.get_by_label("Role of output/table3.csv").select_option("n", timeout=60_000)
    expect(page.locator(".blocking").first).to_contain_text("0.001 times the reported SSB", timeout=60_000)
    settle(page)
    assert set(plotted(page, "preview-ssb")[0]) >= {"From the age tables", "As reported"}
    assert page.get_by_role("button", name=FIT).is_hidden()
    answer(page, "Unit of numbers at age", "millions")
    expect(page.locator("#understood")).to_contain_text("My cod", timeout=60_000)
    assert "1985-2024" in page.get_by_role("row", name="output/table3.csv").inner_text()
    assert page.get_by_role("button", name=FIT).is_visible()
    assert not [
        one for one in Axe().run(page).response["violations"] if one["impact"] in ("serious", "critical")
    ]


def start_update(page, server, stock_id):
    visit(page, server.address + "your-data")
    page.get_by_label("Add a stock, or update one").select_option(stock_id)


def store_update(page):
    page.get_by_role("button", name=UPDATE).click()
    page.wait_for_url(lambda url: "stock=u-" in url and "your-data" not in url, timeout=120_000)
    settle(page)


def test_an_advice_sheet_brings_a_bundled_stock_up_to_date(page, server):
    start_update(page, server, "faroe-plateau")
    choose(page, {"advice.csv": "Stock,Year,SSB\nIcelandic,2025,20\nIcelandic,2026,25\n"})
    assert "no unit for SSB" in page.locator(".blocking").inner_text()
    answer(page, "Unit of SSB", "kt")
    assert "name 'Icelandic'" in page.locator(".blocking").inner_text()
    page.get_by_label("Same stock").select_option("true")
    expect(page.locator("#understood")).to_contain_text("25,000 t in 2026", timeout=60_000)
    page.get_by_label("Add a stock, or update one").select_option("celtic-sea")
    expect(page.locator(".blocking")).to_contain_text("'Celtic Sea'", timeout=60_000)
    assert page.get_by_role("button", name=UPDATE).is_hidden()


def test_typed_rows_show_the_status_before_and_after_and_two_updates_are_told_apart(page, server):
    start_update(page, server, "northern")
    rows, understood = page.get_by_label(ROWS), page.locator("#understood")
    assert "524,000 t in 2025" in page.locator("#rows-note").inner_text()
    rows.press_sequentially("2026, 540,000, 30.000")  # read while the box still has the focus
    expect(page.locator(".blocking")).to_contain_text("'30.000'", timeout=60_000)
    page.get_by_label("Decimal mark").select_option("comma")
    expect(understood).to_contain_text("540,000 t in 2026over Blim, 276,000 t", timeout=60_000)
    expect(understood).to_contain_text("Before524,000 t in 2025")
    expect(understood.get_by_role("cell", name="30,000")).to_be_visible()
    settle(page)
    assert plotted(page, "preview-ssb")[0]["Your rows"]["y"] == [540_000]
    assert not [
        one for one in Axe().run(page).response["violations"] if one["impact"] in ("serious", "critical")
    ]
    store_update(page)
    assert "Northern, updated to 2026" in page.title()

    start_update(page, server, "northern")
    answer(page, ROWS, "2025 262000\n2026 270000")
    page.get_by_label("The new rows").select_option("replace")
    expect(understood).to_contain_text("over the stand-in limit, 138,000 t", timeout=60_000)
    answer(page, "Blim", "150 000")
    expect(understood).to_contain_text("over Blim, 150,000 t", timeout=60_000)
    rows.fill("2025 262000\n2026 280000")  # committed by the click itself
    store_update(page)

    press(page, "Your data", "link")
    listed = page.locator(".stored tbody tr")
    expect(listed).to_contain_text(["Northern, updated to 20262026540,000 t", "to 2026 (2)2026280,000 t"])
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.message), dialog.accept()))
    listed.last.get_by_role("button", name="Delete").click()
    expect(listed).to_have_count(1, timeout=60_000)
    assert "“Northern, updated to 2026 (2)” (SSB 280,000 t in 2026" in asked[0]
    expect(listed).to_contain_text("540,000 t")


def test_nothing_that_is_typed_for_one_stock_or_file_passes_to_another(page, server):
    start_update(page, server, "north-sea")
    purpose, understood = page.get_by_label("Add a stock, or update one"), page.locator("#understood")
    answer(page, ROWS, "2026, 60000 t")
    answer(page, "Blim (t)", "90000")
    expect(understood).to_contain_text("under Blim, 90,000 t", timeout=60_000)
    purpose.select_option("flemish-cap")
    expect(page.get_by_label(ROWS)).to_have_value("")
    answer(page, ROWS, "2026, 41000")
    expect(understood).to_contain_text("41,000 t in 2026over Blim, 15,000 t", timeout=60_000)
    purpose.select_option("north-sea")
    expect(understood).to_contain_text("60,000 t in 2026under Blim, 90,000 t", timeout=60_000)

    purpose.select_option("")
    table = YEARLY.rename(columns={"ssb_t": "SSB"}).to_csv(index=False)
    choose(page, {"a.csv": table, "life.csv": LIFE})
    expect(understood).to_contain_text(f"{YEARLY['ssb_t'].iloc[-1]:,} t in 2024", timeout=60_000)
    expect(page.get_by_label("Unit of SSB")).to_have_attribute("placeholder", "tonnes (assumed)")
    answer(page, "Unit of SSB", "t")
    answer(page, "Name", "First")
    assert "tonnes are assumed" not in page.locator("main").inner_text()
    expect(page.get_by_label("Unit of SSB")).to_have_attribute("placeholder", "tonnes")
    choose(page, {"b.csv": table})
    press(page, "Remove a.csv")
    press(page, "Remove life.csv")
    expect(page.get_by_label("Name", exact=True)).to_have_value("")


def test_a_tac_and_an_advice_year_are_typed_and_the_preview_says_what_is_done_with_them(page, server):
    visit(page, server.address + "your-data?stock=northeast-arctic&update=true")
    uses = page.locator("#uses")
    answer(page, ROWS, "2027, SSB 400000, TAC 200000")
    expect(uses).to_contain_text("It is the last TAC", timeout=60_000)
    expect(page.locator("#questions")).to_contain_text("Advice is for 2028")
    answer(page, "Advice year", "2027")
    expect(uses).to_contain_text("Advice for 2027 starts from it", timeout=60_000)
    expect(uses).to_contain_text("Not used, because advice is for 2027")
    store_update(page)
    assert plotted(page, "ssb-chart")[0]["Median"]["y"][0] == pytest.approx(400_000, rel=0.05)


@pytest.mark.parametrize("box_id", ["try-catch", "blim_t-value"])
def test_a_point_typed_in_a_box_of_tonnes_gets_a_word(page, server, box_id):
    visit(page, server.address + "management?stock=icelandic&replicates=20&years=10")
    box = page.locator(f"#{box_id}")
    box.evaluate("box => box.closest('details')?.setAttribute('open', '')")
    remark = "box => getComputedStyle(box.closest('[data-remark]') ?? box, '::after').content"
    for text, words in (
        ("200.000", '"200.000 is read as 200 t. For thousands, type 200000."'),
        ("200000", "none"),
    ):
        box.fill("")
        box.press_sequentially(text)
        box.press("Enter")
        settle(page)
        assert box.evaluate(remark) == words
