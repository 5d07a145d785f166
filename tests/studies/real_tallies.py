#!/usr/bin/env python3
"""Is a tally told from single fish, where the heading of its third column says nothing?

Prints the table in docs/performance.md, from samples of the real populations.
"""

import csv
import os
import random
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from real_quotas import FOLDER
from sampling import BIPHASE, SEED

SIZES, CLASSES, CODES, DRAWS = (10, 25, 40, 60, 200), (12, 25, 40, 80), (2, 3, 5, 30), 3
Table = list[tuple[float, float, int]]


def speaks_of_counts(rows: Table) -> bool:
    text = "age,length,x\n" + "".join(f"{age:g},{length:g},{x}\n" for age, length, x in rows)
    command = [str(BIPHASE), "check", "-", "--format", "csv"]
    ran = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    return "[possible_count]" in ran.stderr or "[counts_taken]" in ran.stderr


def main() -> None:
    draw = random.Random(SEED)
    populations = []
    for path in sorted(FOLDER.glob("[A-Z]*.csv")):
        with path.open() as file:
            populations.append([(float(row["age"]), float(row["length"])) for row in csv.DictReader(file)])
    print("| fish | tallies read in silence as single fish | single fish that draw a question |\n|---|---|---|")
    for size in SIZES:
        tallies: list[Table] = []
        singles: list[Table] = []
        for fish in [own for own in populations if len(own) >= size] * DRAWS:
            sample = draw.sample(fish, size)
            singles += [[(*one, draw.randint(1, codes)) for one in sample] for codes in CODES]
            for classes in CLASSES:
                width = max(1, round(max(length for _, length in fish) / classes))
                counts = Counter((age, length // width * width) for age, length in sample)
                if len(counts) < size:
                    tallies.append([(*kind, count) for kind, count in sorted(counts.items())])
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            silent = len(tallies) - sum(pool.map(speaks_of_counts, tallies))
            asked = sum(pool.map(speaks_of_counts, singles))
        print(f"| {size} | {silent} of {len(tallies)} | {asked} of {len(singles)} |")


if __name__ == "__main__":
    main()
