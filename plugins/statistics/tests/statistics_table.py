"""Prints scipy.tsv: `python statistics_table.py > scipy.tsv`.

A line is an array's name and its numbers, or a call, with `|` before each argument, and its results.
"""

from collections.abc import Iterable

import numpy
import scipy
from scipy import stats

RULES = [
    "inverted_cdf",
    "averaged_inverted_cdf",
    "closest_observation",
    "interpolated_inverted_cdf",
    "hazen",
    "weibull",
    "linear",
    "median_unbiased",
    "normal_unbiased",
]


def show(head: str, numbers: Iterable[float]) -> None:
    print(head, *(repr(float(number)).removesuffix(".0") for number in numbers), sep="\t")


def show_sample(x: list[float], y: list[float]) -> None:
    show("x", x)
    show("y", y)
    results = {
        "Minimum|x": min(x),
        "Maximum|x": max(x),
        "Mean|x": stats.tmean(x),
        "Variance|x": stats.tvar(x),
        "PopulationVariance|x": stats.tvar(x, ddof=0),
        "StandardDeviation|x": stats.tstd(x),
        "PopulationStandardDeviation|x": stats.tstd(x, ddof=0),
        "Covariance|x|y": numpy.cov(x, y)[0, 1],
        "PopulationCovariance|x|y": numpy.cov(x, y, ddof=0)[0, 1],
        "RootMeanSquare|x": stats.pmean(numpy.abs(x), 2),
        "Median|x": numpy.median(x),
        "OrderStatistic|x|2": sorted(x)[1],
        "Quantile|x|0.3": numpy.quantile(x, 0.3, method="median_unbiased"),
        "Percentile|x|95": numpy.percentile(x, 95, method="median_unbiased"),
    }
    if min(x) > 0:
        results |= {"GMean|x": stats.gmean(x), "HMean|x": stats.hmean(x)}
    for number, rule in enumerate(RULES, 1):
        for p in [0, 0.001, 0.25, 0.5, 0.93, 1]:
            results[f"QuantileCustom|x|{p}|R{number}"] = stats.quantile(x, float(p), method=rule)
    for call, result in results.items():
        show(call, [result])
    show("FiveNumberSummary|x|out", stats.quantile(x, [0, 0.25, 0.5, 0.75, 1], method="median_unbiased"))
    for ties, method in [("Average", "average"), ("Min", "min"), ("Max", "max"), ("First", "ordinal")]:
        show(f"Ranks|x|{ties}|out", stats.rankdata(x, method))


def main() -> None:
    print(f"# SciPy {scipy.__version__}")
    random = numpy.random.default_rng(1)
    samples = [
        random.normal(0, 1, 2),
        random.normal(-5, 20, 31),
        random.integers(1, 6, 40),
        random.lognormal(0, 30, 25),
        random.normal(1e4, 1, 50),
        random.exponential(1e-120, 10),
    ]
    for sample in samples:
        other = sample + random.permutation(sample) / 2
        x, y = ([float(f"{number:.8g}") for number in numbers] for numbers in (sample, other))
        show_sample(x, y)


if __name__ == "__main__":
    main()
