"""The pages, in the order of the menu."""

from components.pages.evidence.page import EVIDENCE
from components.pages.explore.page import EXPLORE
from components.pages.learn.page import LEARN
from components.pages.management.page import MANAGEMENT
from components.pages.own_data.page import OWN_DATA
from components.pages.stocks.page import ALL_STOCKS
from components.pages.tipping.page import TIPPING

PAGES = {page.path: page for page in (EXPLORE, TIPPING, MANAGEMENT, EVIDENCE, ALL_STOCKS, LEARN, OWN_DATA)}
