"""The options --sum, --propagators and --define."""

from argparse import Namespace
from pathlib import Path

from .._algebra import Sum
from .errors import UserError, as_user_error, quoted
from .output import check_is_not_input


def sum_of(options: Namespace) -> Sum | None:
    if options.sum is None:
        if options.propagators is not None or options.define:
            raise UserError("--propagators and --define go with --sum")
        return None
    symbols: dict[str, str] = {}
    for definition in options.define or ():
        name, equals, value = (part.strip() for part in definition.partition("="))
        if not equals:
            raise UserError(f"--define takes NAME=VALUE, as in CF=4/3, not {quoted(definition)}")
        if symbols.setdefault(name, value) != value:
            raise UserError(f"{quoted(name)} is defined twice")
    terms, propagators = (_text_or_file(text, options.output) for text in (options.sum, options.propagators))
    with as_user_error():
        try:
            return Sum(terms, propagators=propagators, symbols=symbols)
        except ValueError as error:
            named = [text for text in (terms, propagators) if isinstance(text, str) and _is_file(text)]
            raise ValueError(f"to read a file, write @{named[0]}" if named else error) from None


def _text_or_file(text: str | None, output: str | None) -> str | Path | None:
    if text is None or not text.startswith("@"):
        return text
    path = Path("/dev/stdin" if text == "@-" else text[1:]).expanduser()
    if output and path.is_file():
        with path.open("rb") as file:
            check_is_not_input(output, file.fileno())
    return path


def _is_file(text: str) -> bool:
    return len(text) < 255 and "\0" not in text and Path(text).is_file()
