"""CODSCOPE_PUBLIC_URL. The address is only ever written: nothing is sent to it."""

import re

import pytest
from playwright.sync_api import expect

from components.framework.settings import read_settings
from model.core.errors import InputError
from tests.support.browser import downloaded, press, visit
from tests.support.server import Server

PUBLIC = "https://school.example/biology/cod/"
SMALL = "replicates=20&years=15"


@pytest.mark.parametrize(
    ("given", "prefix", "expected"),
    [
        (" HTTPS://School.example/biology/cod ", "", PUBLIC),
        ("http://192.168.1.23:8050", "cod", "http://192.168.1.23:8050/cod/"),
        ("https://skúli.example/þorskur/", "cod", "https://xn--skli-rra.example/%C3%BEorskur/"),
        ("http://[2001:db8::1]:81/", "", "http://[2001:db8::1]:81/"),
    ],
)
def test_it_is_read_as_people_write_it(monkeypatch, given, prefix, expected):
    monkeypatch.setenv("CODSCOPE_PUBLIC_URL", given)
    monkeypatch.setenv("CODSCOPE_PREFIX", prefix)
    assert read_settings().public_url == expected


@pytest.mark.parametrize(
    "given",
    [
        *(
            "school.example",
            "ftp://school.example",
            "https://",
            "https://school.example:port/",
            "http://[bad/",
        ),
        *("https://school.example/?v=3", "https://school.example/#top", 'https://school.example/"><b>'),
        *("https://school .example", "https://school.example/a\nb", "https://me:secret@school.example/"),
    ],
)
def test_a_bad_one_is_refused_in_one_sentence(monkeypatch, given):
    monkeypatch.setenv("CODSCOPE_PUBLIC_URL", given)
    with pytest.raises(InputError, match=r"^CODSCOPE_PUBLIC_URL: [^\n]*\.$") as refusal:
        read_settings()
    assert "secret" not in str(refusal.value)


def test_it_is_in_whatever_leaves_the_page(page, tmp_path):
    with Server(tmp_path / "home", CODSCOPE_PUBLIC_URL=PUBLIC) as server:
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        link = visit(page, f"{server.address}?{SMALL}").url.replace(server.address, PUBLIC)
        press(page, "Copy link")
        assert page.evaluate("navigator.clipboard.readText()") == link
        for chart in page.locator(".downloads").all()[:2]:
            for kind in ("SVG", "CSV"):
                content = downloaded(page, chart.get_by_text(kind)).decode()
                assert PUBLIC in content and "127.0.0.1" not in content
        press(page, "Share…")
        for label in ("Citation", "BibTeX", "Embed in a course page"):
            expect(page.get_by_label(label, exact=True)).to_have_value(re.compile(re.escape(PUBLIC)))
        expect(page.locator("#share-local")).to_be_hidden()

        visit(page, f"{server.address}management?{SMALL}")
        assert page.locator("[data-link-text]").first.text_content().startswith(PUBLIC + "management?")
        visit(page, f"{server.address}learn?show=sheet&title=Cod&question=Why&{SMALL}")
        assert page.locator("#task-link").text_content().startswith(PUBLIC + "learn?")
        assert not page.locator("#task-reach").text_content()


def test_without_it_a_link_to_this_computer_is_said_to_be_one(page, server):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    press(visit(page, f"{server.address}?{SMALL}"), "Copy link")
    expect(page.locator("#copied")).to_contain_text("only on this computer")
    press(page, "Share…")
    expect(page.locator("#share-local")).to_be_visible()
