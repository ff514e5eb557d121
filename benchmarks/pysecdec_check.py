"""Build both integrals from their propagators with pySecDec, and compare. The first run compiles for some minutes."""

import contextlib
import io
import os
import time
from pathlib import Path

import pySecDec
from pySecDec.integral_interface import DistevalLibrary

import crossedvertex as cv
import report
from harness import ROOT, run

FOLDER = ROOT / "build" / "pysecdec"
PROPAGATORS = ["k1**2-msq", "(k1-p1)**2-msq", "k2**2-msq", "(k2+p2)**2-msq", "(p1-k1-k2)**2", "(p2+k1+k2)**2"]
POWERS = {"t9": [1, 1, 1, 1, 1, 1], "t10": [2, 1, 1, 1, 1, 1]}
POINTS = [(-50, 1), (-3, 1), (5, 1), (18, 1), (5, 1 - 0.1j)]
RELATIVE_GOAL = 1e-4
# pySecDec's error is an estimate of one standard deviation.
MOST_DEVIATIONS = 5


def build(name: str) -> Path:
    description = FOLDER / name / "disteval" / f"{name}.json"
    if not (FOLDER / name).exists():
        integral = pySecDec.LoopIntegralFromPropagators(
            propagators=PROPAGATORS,
            powerlist=POWERS[name],
            loop_momenta=["k1", "k2"],
            external_momenta=["p1", "p2"],
            replacement_rules=[("p1*p1", 0), ("p2*p2", 0), ("p1*p2", "s/2")],
        )
        with contextlib.redirect_stdout(io.StringIO()):
            pySecDec.loop_package(
                name=name,
                loop_integral=integral,
                real_parameters=["s"],
                complex_parameters=["msq"],
                requested_orders=[0],
                decomposition_method="geometric",
            )
    run("make", f"-j{os.cpu_count()}", "-C", FOLDER / name, "disteval")
    return description


def integrate(library: DistevalLibrary, name: str, s: float, m2: complex) -> tuple[complex, float]:
    """The finite part and its estimated error."""
    result = library(parameters={"s": s, "msq": m2}, epsrel=RELATIVE_GOAL, epsabs=0, format="json", verbose=False)
    value, error = result["sums"][name][(0,)]
    return complex(value), abs(error)


def main() -> int:
    FOLDER.mkdir(parents=True, exist_ok=True)
    os.chdir(FOLDER)
    rows, agree = [], True
    for name in POWERS:
        start = time.perf_counter()
        library = DistevalLibrary(str(build(name)), verbose=False)
        print(f"{name}: ready after {time.perf_counter() - start:.0f} s", flush=True)
        for s, m2 in POINTS:
            start = time.perf_counter()
            theirs, error = integrate(library, name, s, m2)
            seconds = time.perf_counter() - start
            ours = getattr(cv.integrals(s, m2, convention="minkowski"), name)
            agree &= abs(theirs - ours) <= MOST_DEVIATIONS * error
            errors = (f"{size / abs(ours):.1e}" for size in (abs(theirs - ours), error))
            rows.append((name.upper(), str(s), str(m2).strip("()"), *errors, f"{seconds:.1f}"))
    print(f"{report.machine()}; pySecDec {pySecDec.__version__}")
    report.table(("integral", "s", "m²", "relative difference", "pySecDec's own error", "seconds"), rows)
    print("\nall agree" if agree else f"\nSOME DIFFER BY MORE THAN {MOST_DEVIATIONS} ERRORS")
    return int(not agree)


if __name__ == "__main__":
    raise SystemExit(main())
