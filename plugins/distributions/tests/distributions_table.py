"""Prints scipy.tsv: `python distributions_table.py > scipy.tsv`. A line is a function, its arguments and its value."""

import sys
from collections.abc import Iterator
from typing import Any

import scipy
from scipy import stats

LOWER = [1e-300, 1e-170, 1e-60, 1e-15, 1e-4, 0.05, 0.4999]
SHARES = [*LOWER, 0.6, 0.975, 1 - 1e-6, 1 - 1e-15]
POINTS = [1e-200, 1e-5, 0.3, 1, 4, 50, 1e30]
FREEDOMS = [0.1, 1, 2, 4.5, 30, 400, 1e4, 1e6]


def families() -> Iterator[tuple[str, tuple[float, ...], Any]]:
    for mean, deviation in [(0, 1), (100, 15), (-3, 1e-3)]:
        yield "Normal", (mean, deviation), stats.norm(mean, deviation)
    for freedom in [*FREEDOMS, 1e12]:
        yield "StudentT", (0, 1, freedom), stats.t(freedom)
    yield "StudentT", (10, 2, 9), stats.t(9, 10, 2)
    for freedom in [*FREEDOMS, 1000, 1001]:
        yield "ChiSquared", (freedom,), stats.chi2(freedom)
    for first in [0.5, 1, 5, 400, 1e5]:
        for second in [0.5, 4, 30, 1e5]:
            yield "FisherSnedecor", (first, second), stats.f(first, second)


def is_ordinary(number: float) -> bool:
    """Nearer to the ends of the doubles, SciPy's own steps overflow or lose digits."""
    return 1e-301 < abs(number) < 1e150


def show(function: str, arguments: tuple[float, ...], value: float) -> None:
    print(function, *(repr(float(it)).removesuffix(".0") for it in (*arguments, value)), sep="\t")


def main() -> None:
    print(f"# SciPy {scipy.__version__}")
    for name, parameters, family in families():
        points = POINTS + ([-it for it in POINTS] if name in ("Normal", "StudentT") else [])
        for share in SHARES:
            point = float(family.ppf(share))
            # A quantile counts only if SciPy's own distribution function confirms it.
            tail = family.cdf if share < 0.5 else family.sf
            low, high = sorted(tail(point * (1 + step)) for step in (-1e-10, 1e-10))
            if is_ordinary(point) and low <= min(share, 1 - share) <= high:
                show(f"{name}.InvCDF", (*parameters, share), point)
                points.append(float(f"{point:.6g}"))
            elif is_ordinary(point):
                print("not confirmed:", name, parameters, share, file=sys.stderr)
        for point in points:
            if is_ordinary(family.cdf(point)):
                show(f"{name}.CDF", (*parameters, point), family.cdf(point))


if __name__ == "__main__":
    main()
