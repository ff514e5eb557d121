"""The command line against the NumPy script that a user would write in its place, each as a new process."""

import filecmp
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import report
from harness import run

ROWS = 10**6
SCRIPT = """
import numpy as np, crossedvertex as cv
x = {}
names = [f"{{part}}_{{name}}" for name in ("x", "t9", "t10") for part in ("re", "im")]
header = " ".join(name.rjust(24) for name in names)[2:]
np.savetxt("script.txt", np.column_stack([x + 0j, *cv.masters(x)]).view(float) + 0.0, "%24.16e", header=header)
"""
# The arguments of the command, and how the script gets x.
CASES = {
    "`eval --input`, one column": ("eval --input one.txt", 'np.loadtxt("one.txt")'),
    "`eval --input`, one of four in a CSV": (
        "eval --input four.csv --column x",
        'np.loadtxt("four.csv", delimiter=",", skiprows=1, usecols=2)',
    ),
    "`table`": (f"table --from -999999 --to 0 --points {ROWS}", f"np.linspace(-999999, 0, {ROWS})"),
}


def seconds(folder: Path, *arguments: str) -> float:
    start = time.perf_counter()
    run(sys.executable, *arguments, cwd=folder)
    return time.perf_counter() - start


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        values = np.random.default_rng(1).uniform(-1000, 1000, (ROWS, 4))
        np.savetxt(folder / "one.txt", values[:, 0])
        np.savetxt(folder / "four.csv", values, "%.12g", ",", header="a,b,x,c", comments="")
        for case, (arguments, source) in CASES.items():
            command = ["-m", "crossedvertex", *arguments.split(), "--output", "command.txt"]
            times = [(seconds(folder, "-c", SCRIPT.format(source)), seconds(folder, *command)) for _ in range(2)]
            script, ours = map(min, zip(*times, strict=True))
            if not filecmp.cmp(folder / "script.txt", folder / "command.txt", shallow=False):
                raise RuntimeError(f"the script and {case} write different bytes")
            rows.append((case, f"{ours:.1f}", report.judged(script / ours, ">= 1.5"), ">= 1.5"))
    report.table(("1e6 rows", "seconds", "script / command", "target"), rows)


if __name__ == "__main__":
    main()
