"""The cost of a call and of an array, from Fortran and from Python, as ratios to baselines timed in the same run."""

import tempfile
import time
import timeit
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numba
import numpy as np
import scipy.special
from numpy.typing import NDArray

import command_line
import crossedvertex as cv
import report
import routines
import sums
from harness import FORTRAN, Compiler, install_library, run

HERE = Path(__file__).resolve().parent
RANGES = ("4 < s < 1000", "both signs")
FORTRAN_POINTS = 32768
Times = dict[str, float]

# What is measured, the two times whose ratio it is, and the target.
RATIOS = [
    ("paper's method / `MI1`", "paper", "MI1", ">= 10"),
    ("`MI1` / `log`", "MI1", "log", "<= 1.5"),
    ("paper's method / array kernel", "paper", "t9_array", ">= 20"),
    ("array kernel / `log`", "t9_array", "log", "<= 1"),
    ("`ellipk` / `cv.t9`, 1e6 points", "ellipk 1e6", "cv.t9 1e6", ">= 4"),
    ("`cv.masters` / `cv.t9`, 1e6 points", "cv.masters 1e6", "cv.t9 1e6", ""),
    ("one worker / two, 1e7 points", "cv.t9 1e7", "cv.t9 1e7 workers=2", ""),
    ("the same for a plain copy, for scale", "copy 1e7", "copy 1e7, two threads", ""),
    ("a point of 1e8 / a point of 1e7", "cv.t9 1e8", "cv.t9 1e7, ten times", "<= 1.2"),
    ("`cv.t9(-5.0)` / `spence(5.0)`", "cv.t9(-5.0)", "spence(5.0)", "<= 1.5"),
    ("`cv.integrals` / `cv.masters`, 1e6 points", "cv.integrals 1e6", "cv.masters 1e6", "<= 1.5"),
    ("the same, `minkowski`", "cv.integrals 1e6, minkowski", "cv.masters 1e6", "<= 1.5"),
    ("`cv.integrals(8.5, 1.7)` / `spence(5.0)`", "cv.integrals(8.5, 1.7)", "spence(5.0)", "<= 6"),
    ("`cv.t9` / `ellipk`, 100 points", "cv.t9 100", "ellipk 100", "<= 1"),
    ("zero imaginary parts / real array", "cv.t9 1e6, zero imaginary parts", "cv.t9 1e6", "<= 2"),
    ("`cv.t9` in a Numba loop / `MI1`", "cv.t9 in Numba", "MI1", "<= 2"),
    ("`family` / `log`", "family", "log", "<= 60"),
    ("`family_array` / `log`", "family_array", "log", "<= 30"),
    ("`cv.family` / `ellipk`, 1e4 points", "cv.family 1e4", "ellipk 1e4", "<= 25"),
]
WIDTHS = (0.008, 0.03)
COMPLEX_RATIOS = [
    ("module `t9` / complex `log`, width 0.8%", "complex t9", "complex log", "<= 0.8"),
    ("the same, width 3%", "wide t9", "wide log", "<= 0.8"),
    ("the same, any phase", "any phase t9", "any phase log", "<= 1.3"),
    *(
        (
            f"`cv.{name}` / `numpy.log`, 1e6 points, width {width:.1%}",
            f"cv.{name}, {width}",
            f"numpy.log, {width}",
            target,
        )
        for name, target in (("t9", "<= 0.45"), ("integrals", "<= 1"))
        for width in WIDTHS
    ),
    ("`family` / complex `log`, width 0.8%", "complex family", "complex log", "<= 60"),
]


def sample(which: str, size: int) -> NDArray[np.float64]:
    """Unsorted x: uniform in the physical range, or of either sign and uniform in log |x| from 1e-2 to 1e4."""
    rng = np.random.default_rng(1)
    if which == RANGES[0]:
        return rng.uniform(-1000, -4, size)
    return np.copysign(10 ** rng.uniform(-2, 4, size), rng.random(size) - 0.5, dtype=np.float64)


def fortran_times(folder: Path) -> list[Times]:
    compiler = Compiler()
    start = time.perf_counter()
    objects = compiler.objects(folder, FORTRAN / "MI1.f90", FORTRAN / "MI2.f90")
    seconds, size = (time.perf_counter() - start) / 2, sum(path.stat().st_size for path in objects) / 1024
    print(f"MI1.o and MI2.o: {size:.0f} KiB, each {seconds:.1f} s to compile")
    start = time.perf_counter()
    objects += compiler.objects(folder, FORTRAN / "crossedvertex_family.f90")
    seconds, size = time.perf_counter() - start, objects[-1].stat().st_size / 1e6
    source = sum(path.stat().st_size for path in (FORTRAN / "seriesexpansions" / "family").iterdir()) / 1e6
    print(
        f"crossedvertex_family.o: {size:.1f} MB (target 3) in {seconds:.1f} s (30), from {source:.1f} MB of tables (8)"
    )
    # The scalar code is compiled as a host would, at plain -O2. Only the array kernel comes from the library.
    objects += compiler.objects(folder, FORTRAN / "crossedvertex.f90", FORTRAN / "crossedvertex_quad.f90")
    prefix = install_library(folder)
    includes = [f"-I{FORTRAN}", f"-I{prefix / 'include' / 'crossedvertex'}"]
    sources = [HERE / "paper_method.f90", HERE / "time_calls.f90"]
    program = compiler.program(
        folder, "time_calls", *includes, *sources, *objects, prefix / "lib" / "libcrossedvertex.a"
    )
    rng = np.random.default_rng(2)
    s, phases = rng.uniform(1, 1000, FORTRAN_POINTS), np.exp(2j * np.pi * rng.random(FORTRAN_POINTS))
    unstable = np.concatenate([*(-s / (1 - 1j * width) for width in WIDTHS), phases * sample(RANGES[1], s.size)])
    results = []
    for which in RANGES:
        (folder / "points").write_bytes(sample(which, FORTRAN_POINTS).tobytes() + unstable.tobytes() + bytes(8))
        times = dict(line.split(",") for line in run(*program, folder / "points").splitlines()[:-1])
        forced = run(*program, folder / "points", env={"CROSSEDVERTEX_KERNEL": "portable"})
        portable = dict(line.split(",") for line in forced.splitlines())
        times |= {f"{case}, portable": portable[case] for case in ("t9_array", "masters_array")}
        results.append({name: float(value) for name, value in times.items()})
    return results


def best_times(cases: Mapping[str, Callable[[], object] | str], points: int, rounds: int, calls: int = 1) -> Times:
    """Nanoseconds for a point. The cases take turns, each twice running so that the second finds its own caches."""
    names = {"cv": cv, "spence": scipy.special.spence}
    best = dict.fromkeys(cases, float("inf"))
    for _ in range(rounds):
        for name, case in cases.items():
            best[name] = min(best[name], *timeit.repeat(case, number=calls, repeat=2, globals=names))
    return {name: seconds * 1e9 / (points * calls) for name, seconds in best.items()}


def copy_on_two_threads(x: NDArray[np.float64]) -> None:
    result, half = np.empty(x.size, complex), x.size // 2
    with ThreadPoolExecutor(1) as pool:
        pool.submit(np.copyto, result[half:], x[half:])
        np.copyto(result[:half], x[:half])


def python_times(which: str) -> Times:
    large = sample(which, 10**8)
    medium, small = large[: 10**7], large[: 10**6]
    # Within 0 < m < 1, where ellipk is fastest.
    parameters = np.random.default_rng(3).random(small.size)
    negative, s, on_axis = -abs(small), -1.7 * small, small + 0j
    # One point in a hundred is a rare one.
    sprinkled = small.copy()
    sprinkled[::100] = np.resize([0, -4, 1e-8, 1e8, np.inf, np.nan], small.size // 100)
    cases: dict[str, Callable[[], object]] = {
        "cv.t9 1e6": lambda: cv.t9(small),
        "cv.t9 1e6, 1% rare points": lambda: cv.t9(sprinkled),
        "cv.masters 1e6": lambda: cv.masters(small),
        "cv.integrals 1e6": lambda: cv.integrals(s, 1.7),
        "cv.integrals 1e6, minkowski": lambda: cv.integrals(s, 1.7, convention="minkowski"),
        "cv.t9 1e6, zero imaginary parts": lambda: cv.t9(on_axis),
        "ellipk 1e6": lambda: scipy.special.ellipk(parameters),
        "ellipk(-abs(x)) 1e6": lambda: scipy.special.ellipk(negative),
        "copy 1e6": lambda: small.astype(complex),
    }
    times = best_times(cases, small.size, 60)
    cases = {
        "cv.t9 1e7": lambda: cv.t9(medium),
        "cv.t9 1e7 workers=2": lambda: cv.t9(medium, workers=2),
        "copy 1e7": lambda: medium.astype(complex),
        "copy 1e7, two threads": lambda: copy_on_two_threads(medium),
    }
    # Many rounds, since on a shared machine two cores are free at once less often than one.
    times |= best_times(cases, medium.size, 60)
    # Equally long, since a short case finds a quiet moment more easily.
    cases = {
        "cv.t9 1e8": lambda: cv.t9(large),
        "cv.t9 1e7, ten times": lambda: [cv.t9(medium).size for _ in range(10)],
    }
    times |= best_times(cases, large.size, 6)
    few, few_parameters, values = small[:100], parameters[:100], np.empty(FORTRAN_POINTS, complex)
    cases = {
        "cv.t9 100": lambda: cv.t9(few),
        "cv.integrals 100": lambda: cv.integrals(few, 1.7),
        "ellipk 100": lambda: scipy.special.ellipk(few_parameters),
    }
    times |= best_times(cases, few.size, 30, calls=1000)
    cases = {
        "cv.family 1e4": lambda: cv.family(small[: 10**4]),
        "ellipk 1e4": lambda: scipy.special.ellipk(parameters[: 10**4]),
    }
    times |= best_times(cases, 10**4, 50)
    times |= best_times({"cv.t9 in Numba": lambda: numba_loop(small, values)}, values.size, 3000)
    statements = ("cv.t9(-5.0)", "cv.integrals(8.5, 1.7)", "cv.family(-5.0)", "spence(5.0)")
    return times | best_times({statement: statement for statement in statements}, 1, 30, calls=2000)


def complex_times(width: float) -> Times:
    s, m2 = np.random.default_rng(2).uniform(1, 1000, 10**6), 1 - 1j * width
    x = -s / m2
    cases = {"numpy.log": lambda: np.log(x), "cv.t9": lambda: cv.t9(x), "cv.integrals": lambda: cv.integrals(s, m2)}
    return {f"{name}, {width}": time for name, time in best_times(cases, s.size, 10).items()}


@numba.njit  # type: ignore[untyped-decorator]
def numba_loop(x: NDArray[np.float64], values: NDArray[np.complex128]) -> None:
    for i in range(values.size):
        values[i] = cv.t9(x[i])


def peak_memory(layout: str) -> float:
    """Input plus all that the call adds to the peak of the process, over input plus output. Needs a new process."""
    x: NDArray[Any] = np.full(
        10**8 * (2 if layout == "strided" else 1), -5, np.float32 if layout == "float32" else float
    )
    x = x[::2] if layout == "strided" else x
    before = report.peak_bytes()
    values = cv.t9(x)
    added = report.peak_bytes() - before
    return (x.nbytes + added) / (x.nbytes + values.nbytes)


def main() -> None:
    compiler = run(Compiler().command, "--version").splitlines()[0]
    print(f"{report.machine()}; {compiler}; NumPy {np.__version__}; kernel {cv.fortran._kernel_name()}")
    memory = []
    for layout in ("float64", "strided", "float32"):
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            memory.append((layout, report.judged(pool.submit(peak_memory, layout).result(), "<= 1.1"), "<= 1.1"))
    with tempfile.TemporaryDirectory() as folder:
        times = [known | python_times(which) for known, which in zip(fortran_times(Path(folder)), RANGES, strict=True)]
    rows = [(name, *(report.judged(t[a] / t[b], target) for t in times), target) for name, a, b, target in RATIOS]
    report.table(("ratio of times", *RANGES, "target"), rows)
    plane = times[0] | {name: time for width in WIDTHS for name, time in complex_times(width).items()}
    rows = [(name, report.judged(plane[a] / plane[b], target), target) for name, a, b, target in COMPLEX_RATIOS]
    report.table(("at complex x", "ratio of times", "target"), rows)
    for title, is_latency in (("throughput", False), ("latency", True)):
        names = [name for name in times[0] if ("latency" in name) == is_latency]
        report.table(
            (f"{title}, ns for a point", *RANGES), [(name, *(f"{t[name]:.4g}" for t in times)) for name in names]
        )
    report.table(("input of 1e8 points", "peak memory / (input + output)", "target"), memory)
    routines.main()
    sums.main()
    command_line.main()


if __name__ == "__main__":
    main()
