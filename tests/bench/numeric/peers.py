"""The twins of the scripts in this folder, and the maker of their data: `peers.py NAME COUNT`."""

import random
import sys
from collections.abc import Callable

import numpy
import pandas


def make_orders(rows: int) -> None:
    source = random.Random(1)
    towns = ["oslo", "bergen", "lund", "turku", "aarhus", "tartu", "riga", "uppsala"]
    with open("orders.csv", "w") as file:
        for order in range(rows):
            customer = "".join(source.choices("abcdefghijklmnopqrstuvwxyz", k=source.randint(5, 12)))
            file.write(f"{order},{customer},{source.choice(towns)},{source.randrange(1000000) / 100}\n")


def read_and_sort(column: str, count: int) -> None:
    for _ in range(count):
        frame = pandas.read_csv("orders.csv", names=["Order", "Customer", "Town", "Price"])
        frame = frame.sort_values(column, kind="stable")
    print(frame["Order"].iloc[0], frame["Order"].iloc[500000])


def solve(count: int) -> None:
    size = 500
    cells = numpy.sin(numpy.arange(size * size, dtype=float) ** 2).reshape(size, size)
    sums = numpy.arange(size, dtype=float)
    for _ in range(count):
        x = numpy.linalg.solve(cells, sums)
    print(f"{x[0]:.4f} {x[-1]:.4f}")


TASKS: dict[str, Callable[[int], None]] = {
    "make_orders": make_orders,
    "frame_by_number": lambda count: read_and_sort("Price", count),
    "frame_by_text": lambda count: read_and_sort("Customer", count),
    "solve": solve,
    "solve_with_matrix": solve,
}

if __name__ == "__main__":
    TASKS[sys.argv[1]](int(sys.argv[2]))
