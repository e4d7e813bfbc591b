"""Chromium, and waiting for a page. The tests use it too."""

import shutil

from playwright.sync_api import Browser, Page, Playwright

_NAMES = ("chromium", "chromium-browser", "google-chrome")
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
_SETTLED = """() => {
  if (document.body?.dataset.busy === "unseen") dispatchEvent(new Event("codscope-catch-up"));
  return document.body?.dataset.busy === "no";
}"""


def launch(playwright: Playwright) -> Browser:
    return playwright.chromium.launch(
        executable_path=next(filter(None, map(shutil.which, _NAMES)), None), args=_QUIET
    )


def settle(page: Page) -> None:
    """Wait until every view and job has answered and been drawn, on the screen or off it."""
    page.wait_for_function(_SETTLED, timeout=120_000)


def settle_screen(page: Page) -> None:
    """Wait for what is on the screen, and leave the rest to the page's own timing."""
    page.wait_for_function("['no', 'unseen'].includes(document.body.dataset.busy)", timeout=120_000)


def visit(page: Page, address: str) -> Page:
    page.goto(address)
    settle(page)
    return page


def point_along(page: Page, slider_id: str, share: float) -> tuple[float, float]:
    box = page.locator(f"#{slider_id}").bounding_box()
    assert box, f"{slider_id} is not on the page"
    return box["x"] + 8 + share * (box["width"] - 16), box["y"] + box["height"] / 2
