"""The one kind of error that the command line raises on purpose."""


class UserError(Exception):
    """Something for the user to put right. The message is one line."""


def quoted(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:37] + "...")


def at_line(name: str, number: int, cause: object) -> UserError:
    return UserError(f"{name}, line {number}: {cause}")
