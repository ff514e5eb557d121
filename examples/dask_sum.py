"""Sum T9 over a chunked array on a dask.distributed cluster. Needs the extra `dask`."""

import argparse

import dask.array
from dask.distributed import Client

import crossedvertex as cv


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scheduler", help="the address of a running cluster; by default, two local processes")
    parser.add_argument("--points", type=int, default=10**8)
    parser.add_argument("--chunk", type=int, default=10**6)
    options = parser.parse_args()

    local = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with Client(options.scheduler) if options.scheduler else Client(**local):
        x = dask.array.linspace(-1000, -4, options.points, chunks=options.chunk)
        print(cv.ufuncs.t9(x).sum().compute())


if __name__ == "__main__":
    main()
