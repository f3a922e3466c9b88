"""Reads a whole JSON or CSV file, and prints how many records it has."""

import csv
import json
import sys


def count(path: str) -> int:
    with open(path, encoding="utf-8", newline="") as file:
        return len(
            list(csv.DictReader(file)) if path.endswith(".csv") else json.load(file)
        )


print(count(sys.argv[1]))
