"""What each command does."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from .. import fortran
from .._masters import TABULATED_ORDER
from .._numerals import Numeral, read_number
from .._reduce import reduce
from . import formats, plot, rules
from .calculators import Calculator, DoublePrecision, ManyDigits, Physics, to_double
from .columns import read_column
from .errors import UserError, as_user_error, quoted
from .files import numbered_lines, open_input, open_output
from .grid import grid
from .quantities import AnyIntegral, Pair, Quantity, WholeFamily


def run(options: Namespace) -> None:
    typed = options.x
    if typed is None:
        print("# Enter x = -s/m^2:", flush=True)
        with open(0, errors="replace", closefd=False) as keyboard:
            typed = keyboard.readline(4096)
        if not typed:
            raise UserError("the input ended before a value of x was given")
        if len(typed) == 4096:
            raise UserError("the line typed for x is too long")
    number = read_number(typed)
    if number is None or number[1] or number[0].is_nan():
        raise UserError(f"x must be a real number such as -5, 2.5 or 1e3, not {quoted(typed.strip())}")
    x = to_double(number[0])
    text = formats.as_run_prints(x, fortran.mi1(x), fortran.mi2(x))
    # As for ./run, a lone dash is the name of a file.
    with open_output("./-" if options.outfile == "-" else options.outfile) as file:
        file.write(text)
    print(text, end="")


def evaluate(options: Namespace) -> None:
    if bool(options.values) == (options.input is not None):
        raise UserError("give either values or --input FILE")
    calculator = _calculator(options)
    if options.values:
        if options.column is not None or options.decimal:
            raise UserError("--column and --decimal go with --input")
        points = [calculator.point(_typed(text)) for text in options.values]
        _write(options, calculator, points, len(points))
        return
    name = "standard input" if options.input == "-" else options.input
    with open_input(options.input) as file:
        column = read_column(numbered_lines(file, name), name, options.column, options.decimal, calculator.point)
        size = os.fstat(file.fileno()).st_size if file.seekable() else None
        _write(options, calculator, column, size, partial(os.lseek, file.fileno(), 0, os.SEEK_CUR) if size else None)


def table(options: Namespace) -> None:
    calculator = _calculator(options)
    _write(options, calculator, _grid_points(options, calculator, options.digits), options.points)


def draw(options: Namespace) -> None:
    calculator = DoublePrecision(_quantity(options, None), _physics(options))
    path, kind = plot.destination(options.output, options.format)
    ends = {to_double(options.start), to_double(options.stop)}
    if len(ends) < 2 or options.points < 2:
        raise UserError("a plot needs two different ends and at least two points")
    if any(end and not 1e-100 <= abs(end) <= 1e100 for end in ends):
        raise UserError("the ends of a plot must be 0, or from 1e-100 to 1e100 in size")
    figure = plot.figure(
        calculator, np.array(list(_grid_points(options, calculator, None))), options.size, logarithmic=options.log
    )
    with open_output(path) as file:
        plot.save(figure, file.buffer, kind, options.dpi)
    if path != "-":
        print(f"wrote {path}", file=sys.stderr)


def print_reduction(options: Namespace) -> None:
    with as_user_error():
        text = rules.WRITERS[options.format]({powers: reduce(powers) for powers in options.integrals})
    with open_output("-" if options.output is None else options.output) as file:
        file.write(text)


def _typed(text: str) -> Numeral:
    number = read_number(text)
    if number is None:
        raise UserError(f"{quoted(text)} is not a number such as -5, -1e3, 1d-2 or -5-0.1j")
    return number


def _physics(options: Namespace) -> Physics:
    return Physics(options.mass, options.width, options.convention)


def _quantity(options: Namespace, digits: int | None) -> Quantity:
    if options.family:
        return WholeFamily(TABULATED_ORDER if options.order is None else options.order, digits)
    if options.powers:
        return AnyIntegral(options.powers, options.order or 0)
    if options.order is not None:
        raise UserError("--order goes with --family or --powers")
    return Pair()


def _calculator(options: Namespace) -> Calculator:
    what = _quantity(options, options.digits), _physics(options)
    return DoublePrecision(*what) if options.digits is None else ManyDigits(*what, options.digits)


def _grid_points(options: Namespace, calculator: Calculator, digits: int | None) -> Iterator[Any]:
    # An end that is out of range is refused before anything is printed.
    for end in grid(options.start, options.stop, 2, digits, logarithmic=options.log):
        calculator.point(end)
    return map(calculator.point, grid(options.start, options.stop, options.points, digits, logarithmic=options.log))


def _write(
    options: Namespace,
    calculator: Calculator,
    points: Iterable[Any],
    total: int | None,
    bytes_read: Callable[[], int] | None = None,
) -> None:
    """Compute and write batch by batch. Progress counts points, or bytes of input if `bytes_read` is given."""
    from tqdm import tqdm

    # Rows that scroll by on the terminal are progress enough, and would tear the bar.
    hidden = not sys.stderr.isatty() or (options.output in (None, "-") and sys.stdout.isatty())
    unit = "B" if bytes_read else " points"

    columns = [calculator.physics.variable, *(c for one in calculator.quantity.integrals for c in one.columns)]

    def rows() -> Iterator[formats.Row]:
        remaining = iter(points)
        while batch := list(islice(remaining, calculator.batch_size)):
            yield from calculator.rows(batch)
            bar.update(bytes_read() - bar.n if bytes_read else len(batch))

    with (
        open_output("-" if options.output is None else options.output) as file,
        tqdm(total=total, unit=unit, unit_scale=True, delay=0.5, leave=False, disable=hidden) as bar,
    ):
        file.writelines(formats.lines(options.format, columns, options.digits, rows()))
