"""The one kind of error that the command line raises on purpose."""

from collections.abc import Iterator
from contextlib import contextmanager


class UserError(Exception):
    """Something for the user to put right. The message is one line."""


@contextmanager
def as_user_error() -> Iterator[None]:
    """For the library's own refusals, which name their cause."""
    try:
        yield
    except (ImportError, ValueError) as error:
        raise UserError(str(error)) from None


def quoted(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:37] + "...")


def at_line(name: str, number: int, cause: object) -> UserError:
    return UserError(f"{name}, line {number}: {cause}")
