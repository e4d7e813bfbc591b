"""The stocks that ship with Codscope."""

from model.catalogue.teaching import TEACHING_ID, teaching_stock
from model.core.cache import cached
from model.core.errors import InputError, quoted
from model.core.files import DATA
from model.stock.profile import read_profile
from model.stock.stock import Stock

PROFILES = DATA


@cached
def assessed_ids() -> tuple[str, ...]:
    """The real stocks, each with a profile in data/."""
    return tuple(sorted(path.stem for path in PROFILES.glob("*.json")))


def stock_ids() -> tuple[str, ...]:
    """The ids of the bundled stocks.

    Returns
    -------
    tuple of str
        Every id that `load_stock` takes: the real stocks in order, then the teaching stock.

    Examples
    --------
    >>> import codscope
    >>> codscope.stock_ids()[:2]
    ('celtic-sea', 'faroe-plateau')
    """
    return (*assessed_ids(), TEACHING_ID)


@cached
def load_stock(stock_id: str) -> Stock:
    """A bundled stock.

    Parameters
    ----------
    stock_id : str
        One of `stock_ids()`. It is never taken for a path: `read_profile` opens a file.

    Returns
    -------
    Stock
        It serves every edition. Its `history` is that of its first tables by age; a projection's `status`
        says where it stands today.

    Raises
    ------
    InputError
        If there is no such stock.

    Examples
    --------
    >>> import codscope
    >>> codscope.load_stock("faroe-plateau").name
    'Faroe Plateau'
    """
    if stock_id == TEACHING_ID:
        return teaching_stock(load_stock("north-sea"))
    if stock_id not in assessed_ids():
        raise InputError(f"There is no stock {quoted(stock_id)}; `codscope stocks` lists them.")
    return read_profile(PROFILES / f"{stock_id}.json")
