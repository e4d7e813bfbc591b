"""The one error that users are meant to see."""


class InputError(ValueError):
    """Bad input. The message is a whole sentence that names the cause.

    Examples
    --------
    >>> import codscope
    >>> try:
    ...     codscope.make_scenario(codscope.load_stock("northern"), fishing=9, v=3)
    ... except codscope.InputError as error:
    ...     print(error)
    fishing: '9' is not a number from 0 to 2.
    """


class DamagedStock(InputError):
    """A stock that is stored but cannot be read, as against one that is not there."""


def quoted(value: object, limit: int = 60) -> str:
    """A user's text as it appears in a message: quoted, on one line, and cut to length."""
    text = "".join(letter if letter.isprintable() else " " for letter in str(value)[: limit + 1])
    return f"'{text[:limit]}…'" if len(text) > limit else f"'{text}'"
