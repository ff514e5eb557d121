"""The grammar of the command line."""

import argparse
import re
import sys
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, NoReturn

from .._definitions import (
    CONVENTIONS,
    EUCLIDEAN,
    HIGHEST_ORDER,
    HIGHEST_POWER,
    HIGHEST_POWER_OF_THE_PAIR,
    LOWEST_POLE,
    MOST_DIGITS,
    MOST_EXTRA_POWERS,
    TABULATED_ORDER,
    checked_powers,
    most_digits,
)
from .._inputs import read_number
from .._version import __version__
from . import commands, expansions, formats, plot, rules
from .calculators import check_length
from .errors import UserError, note, quoted

_NEGATIVE_NUMBER = re.compile(r"-(\.?[0-9]|inf|nan)", re.IGNORECASE)

_COST_OF_DIGITS = (
    f"arbitrary precision: up to {MOST_DIGITS:,} digits of T9 and T10. With orders in eps, up to "
    + ", ".join(f"{most_digits(k):,} with the masters through eps^{k}" for k in (0, TABULATED_ORDER, HIGHEST_ORDER))
    + ". At a limit, a point takes minutes and up to 2 GB"
)
_X = "x = -s/m^2, at m = 1. A negative x means x - i0, and the threshold is at x = -4."
_S = "With --mass, the values are s."
_COLUMNS = """The columns are re_x im_x re_t9 im_t9 re_t10 im_t10: the real and imaginary parts of x
and of the elliptic integrals T9 and T10. With --family, --powers or --sum there is such a pair
for each power of eps, as in re_t3_eps-2."""
_MEANINGS = {
    "run": f"{_X}\nThe columns are x, Re MI1, Im MI1, Re MI2 and Im MI2, where MI1 is T9 and MI2 is T10.",
    "eval": f"{_X}\n{_S}\n{_COLUMNS}",
    "table": f"{_X}\n{_S}\n{_COLUMNS}",
    "plot": f"{_X}\n{_S}\nThe curves are the columns of `table`: the real and imaginary parts of T9 and T10.",
    "expand": f"{_X}\nThere are no columns: each line is a power of the variable z. Formulas are exact at 0 and inf.",
    "generate": f"{_X}\nThere are no columns: `call NAME(s, m2, mu2, a)` fills a(-4:K), where a(k) multiplies eps^k.",
    "reduce": f"{_X}\nd = 4 - 2 eps. There are no columns: each line is a coefficient times a master.",
}

_EXAMPLES = {
    "run": ["-5 out.dat"],
    "eval": [
        "-5 -1e3 -5-0.1j",
        "--mass 172.5 --width 1.4 119025 250000",
        "--family --order 1 -5",
        "--powers 1,1,1,1,2,1 -16",
        "--sum @amplitude.m --propagators @family.txt --define mt=m --convention msbar --mass 172.5 --mu 91.2 250000",
        "--digits 50 -4.00000000000000000001",
        "--input events.csv --column s --mass 172.5 --format csv --output values.csv",
    ],
    "table": ["--from -1000 --to -0.1 --points 41 --log"],
    "plot": ["--from -30 --to 10 --output masters.pdf", "--mass 172.5 --sqrt-s --from 200 --to 700"],
    "expand": ["--point inf --through 3", "--powers 1,1,1,1,2,1 --point -4 --through 5 --format mathematica"],
    "generate": ["--sum @amplitude.m --convention msbar --name ggamp --output ggamp.f90"],
    "reduce": ["1,1,1,1,1,1,-1", "2,1,2,1,1,1 1,1,1,1,1,1,-2 --format form --output rules.h"],
}


class _Once(argparse.Action):
    """Stores a value, as argparse does, but drops no earlier one in silence."""

    def __call__(self, parser: Any, namespace: Any, value: Any, option: str | None = None) -> None:
        earlier = vars(namespace).setdefault("given", {}).setdefault(self.dest, value)
        if option and earlier != value:
            # A script may override a setting on purpose, but would hardly name work in order to have it dropped.
            if self.dest in ("powers", "input", "sum", "propagators"):
                parser.error(f"{option} is given twice, and a run takes only one")
            note(f"{option} is given twice; the last one counts")
        setattr(namespace, self.dest, value)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False, **settings)
        self.register("action", None, _Once)
        # Before Python 3.14, argparse takes -1e3 for an option.
        self._negative_number_matcher = _NEGATIVE_NUMBER

    def error(self, message: str) -> NoReturn:
        raise UserError(f"{message} (see {self.prog} --help)")


def _real(text: str) -> Decimal:
    number = read_number(text)
    if number is None or number.imag or not isinstance(number.real, Decimal) or not number.real.is_finite():
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not a finite real number")
    check_length(number.real)
    return number.real


def _count(most: int, least: int = 1) -> Callable[[str], int]:
    def count(text: str) -> int:
        number = _real(text)
        if not least <= number <= most or number != int(number):
            raise argparse.ArgumentTypeError(f"{quoted(text)} is not a whole number from {least} to {most}")
        return int(number)

    return count


def _examples(*names: str) -> str:
    return "examples:\n" + "\n".join(f"  crossedvertex {name} {line}" for name in names for line in _EXAMPLES[name])


def _powers(text: str) -> tuple[int, ...]:
    cells = re.split(r"\s*,\s*|\s+", text.strip().strip("()[]").strip())
    try:
        return checked_powers([int(cell) if re.fullmatch(r"[+-]?[0-9]{1,9}", cell) else cell for cell in cells])
    except (TypeError, ValueError) as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _size(text: str) -> tuple[float, float]:
    sides = [float(_real(side)) for side in re.split("[x,]", text.lower())]
    if len(sides) != 2 or not all(2 <= side <= 40 for side in sides):
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not a size such as 7x5, with sides from 2 to 40 inches")
    return sides[0], sides[1]


def _add_sum(parser: argparse.ArgumentParser, choices: Any) -> None:
    choices.add_argument(
        "--sum", metavar="TEXT|@FILE", help="a sum of integrals, such as '(d-4)*I(1,1,1,1,2,1) + T9/m2'"
    )
    parser.add_argument("--propagators", metavar="TEXT|@FILE", help="those of the sum's own family, parted by commas")
    parser.add_argument("--define", action="append", metavar="NAME=VALUE", help="a symbol of the sum, such as mt=m")


def _add_integral(parser: argparse.ArgumentParser, choices: Any) -> None:
    limit = f"with up to {MOST_EXTRA_POWERS} extra powers"
    choices.add_argument("--powers", type=_powers, metavar="A1,...,A7", help=f"one integral, {limit}")
    _add_sum(parser, choices)


def _add_series_options(parser: argparse.ArgumentParser) -> None:
    highest = f"the highest power of eps, at most {HIGHEST_ORDER} (default 0)"
    parser.add_argument("--order", type=_count(HIGHEST_ORDER, LOWEST_POLE), default=0, metavar="K", help=highest)
    _add_convention(parser)
    parser.add_argument("--output", default="-", metavar="FILE", help="write here instead of to standard output")


def _add_convention(parser: argparse.ArgumentParser) -> None:
    factors = ", ".join(f"{convention.pair_factors} in {name}" for name, convention in CONVENTIONS.items())
    parser.add_argument(
        "--convention", choices=CONVENTIONS, default=EUCLIDEAN.name, help=f"the factors of T9 and T10 are {factors}"
    )


def _add_physics(parser: argparse.ArgumentParser) -> None:
    which = parser.add_mutually_exclusive_group()
    which.add_argument("--family", action="store_true", help="all eleven masters, as Laurent series in eps")
    _add_integral(parser, which)
    parser.add_argument(
        "--order",
        type=_count(HIGHEST_ORDER, LOWEST_POLE),
        metavar="K",
        help=f"the highest power of eps, at most {HIGHEST_ORDER}: by default 0, "
        f"and {TABULATED_ORDER} with --family, where more needs --digits",
    )
    parser.add_argument("--mass", type=_real, metavar="M", help="read the values as s, and restore this mass")
    parser.add_argument("--width", type=_real, metavar="G", help="with --mass: use m^2 = M^2 - i M G")
    parser.add_argument(
        "--mu", type=_real, metavar="MU", help="the scale of the measure; by default m, or 1 in minkowski"
    )
    _add_convention(parser)


def _add_range(parser: argparse.ArgumentParser, points: int, most: int) -> None:
    parser.add_argument("--from", dest="start", type=_real, required=True, metavar="A", help="the first value")
    parser.add_argument("--to", dest="stop", type=_real, required=True, metavar="B", help="the last value")
    parser.add_argument(
        "--points",
        type=_count(most),
        default=points,
        metavar="N",
        help=f"how many (default {points}, at most {most:,})",
    )
    parser.add_argument("--log", action="store_true", help="space them evenly in the logarithm")


def _add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--digits", type=_count(MOST_DIGITS), metavar="N", help=_COST_OF_DIGITS)
    parser.add_argument("--format", choices=formats.FORMATS, help="default: table")
    parser.add_argument("--output", default="-", metavar="FILE", help="write here instead of to standard output")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="crossedvertex",
        description=f"The master integrals of the two-loop crossed vertex with a massive loop.\n\n{_X}\n{_COLUMNS}",
        epilog=_examples(*_EXAMPLES),
    )
    parser.add_argument("--version", action="version", version=f"crossedvertex {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(name: str, command: Callable[[argparse.Namespace], None], summary: str) -> argparse.ArgumentParser:
        subparser = subparsers.add_parser(
            name, help=summary, description=f"{summary}\n\n{_MEANINGS[name]}", epilog=_examples(name)
        )
        subparser.set_defaults(command=command)
        return subparser

    run = add("run", commands.run, "one real point, to the screen and to a file, as ./run does")
    run.add_argument("x", nargs="?", metavar="X", help="asked for if left out")
    run.add_argument("outfile", nargs="?", default="output_MI.dat", metavar="OUTFILE", help="default: %(default)s")

    evaluate = add("eval", commands.evaluate, "real or complex points, typed or read from a file")
    evaluate.add_argument("values", nargs="*", metavar="X", help="such as -5, -1e3, 1d-2 or -5-0.1j")
    evaluate.add_argument(
        "--input", metavar="FILE", help="one value on a line, a table, .gz or .npy; - for standard input"
    )
    evaluate.add_argument(
        "--column",
        action="append",
        metavar="NAME|N",
        help="the column, by header or counted from 1; twice for a real and an imaginary part",
    )
    evaluate.add_argument("--decimal", choices=("point", "comma"), help="the file's decimal mark, if it is ambiguous")
    _add_physics(evaluate)
    _add_output(evaluate)

    table = add("table", commands.table, "evenly spaced points")
    _add_range(table, points=101, most=10**9)
    _add_physics(table)
    _add_output(table)

    draw = add("plot", commands.draw, "a picture of the integrals over a range")
    _add_range(draw, points=1001, most=10**6)
    _add_physics(draw)
    draw.add_argument("--sqrt-s", action="store_true", help="with --mass: --from, --to and the axis are energies")
    draw.add_argument("--format", choices=plot.FORMATS, help="default: by the ending of FILE")
    draw.add_argument("--output", metavar="FILE", help="default: crossedvertex.png")
    draw.add_argument("--size", type=_size, metavar="WxH", help="in inches, such as 7x5")
    draw.add_argument("--dpi", type=_count(600, 20), default=130, metavar="N", help="of a PNG (default %(default)s)")

    reduce = add("reduce", commands.print_reduction, "integrals in terms of the masters T1 to T11, exact in eps and x")
    reduce.add_argument("integrals", nargs="*", type=_powers, metavar="A1,...,A7", help="six or seven powers")
    _add_sum(reduce, reduce)
    _add_convention(reduce)
    reduce.add_argument("--format", choices=rules.WRITERS, default="text", help="default: text")
    reduce.add_argument("--output", default="-", metavar="FILE", help="write here instead of to standard output")

    generate = add("generate", commands.generate, "an integral or a sum as one Fortran file that stands alone")
    _add_integral(generate, generate.add_mutually_exclusive_group(required=True))
    generate.add_argument("--name", required=True, help="of the subroutine")
    _add_series_options(generate)

    expand = add("expand", expansions.expand, "the expansion about a point: of T9 and T10, or of an integral or a sum")
    _add_integral(expand, expand.add_mutually_exclusive_group())
    expand.add_argument("--point", required=True, metavar="X", help="0, -4, inf or any other real x")
    most = f"at most {HIGHEST_POWER}, or {HIGHEST_POWER_OF_THE_PAIR:,} for T9 and T10 alone"
    power = _count(HIGHEST_POWER_OF_THE_PAIR, -HIGHEST_POWER)
    expand.add_argument("--through", type=power, required=True, metavar="N", help=f"the highest power, {most}")
    expand.add_argument("--digits", type=_count(MOST_DIGITS), default=15, metavar="N", help="of decimals (default 15)")
    expand.add_argument("--format", choices=("text", "mathematica"), default="text", help="default: text")
    _add_series_options(expand)
    return parser


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = _parser()
    words = list(sys.argv[1:] if arguments is None else arguments)
    # The text of a sum or of propagators may start with a minus.
    for place in reversed(range(len(words) - 1)):
        if words[place] in ("--sum", "--propagators") and not words[place + 1].startswith("--"):
            words[place : place + 2] = ["=".join(words[place : place + 2])]
    # argparse gives up on values that follow an option which follows other values, and then on "--" too.
    cut = words.index("--") if words[:1] == ["eval"] and "--" in words else len(words)
    options, rest = parser.parse_known_args(words[:cut])
    if "values" in options and all(not word.startswith("-") or _NEGATIVE_NUMBER.match(word) for word in rest):
        options.values = [*options.values, *rest, *(word for word in words[cut:] if word != "--")]
    elif rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    return options
