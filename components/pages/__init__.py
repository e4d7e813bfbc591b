"""The pages, in the order of the menu."""

from components.pages.explore.page import EXPLORE
from components.pages.management.page import MANAGEMENT
from components.pages.tipping.page import TIPPING

PAGES = {page.path: page for page in (EXPLORE, TIPPING, MANAGEMENT)}
