#!/usr/bin/env python3
"""Is a tally told from single fish, where the heading of its last column says nothing?

Prints the table in docs/performance.md, from samples of the real populations.
"""

import csv
import os
import random
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import product

from real_quotas import FOLDER
from sampling import BIPHASE, SEED

SIZES, CLASSES, CODES, DRAWS = (10, 25, 40, 60, 200), (5, 12, 40, 200), (2, 3, 5, 30), 3
DIVISIONS = (("F", "A"), ("FM", "A"), ("FM", "ABC"))  # The sexes and the lakes.
Table = list[tuple[float, float, str, str, int]]


def speaks_of_counts(rows: Table) -> bool:
    text = "age,length,sex,lake,x\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)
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
        for fish, (sexes, lakes) in product([own for own in populations if len(own) >= size] * DRAWS, DIVISIONS):
            sample = [(*one, draw.choice(sexes), draw.choice(lakes)) for one in draw.sample(fish, size)]
            singles += [[(*one, draw.randint(1, codes)) for one in sample] for codes in CODES]
            for classes in CLASSES:
                width = max(1, round(max(length for _, length in fish) / classes))
                counts = Counter((age, (length // width + 0.5) * width, sex, lake) for age, length, sex, lake in sample)
                if len(set(counts.values())) > 1:
                    tallies.append([(*kind, count) for kind, count in sorted(counts.items())])
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            silent = len(tallies) - sum(pool.map(speaks_of_counts, tallies))
            asked = sum(pool.map(speaks_of_counts, singles))
        print(f"| {size} | {silent} of {len(tallies)} | {asked} of {len(singles)} |")


if __name__ == "__main__":
    main()
