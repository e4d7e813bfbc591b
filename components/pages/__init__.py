"""The pages, in the order of the menu."""

from components.pages.explore.page import EXPLORE

PAGES = {page.path: page for page in (EXPLORE,)}
