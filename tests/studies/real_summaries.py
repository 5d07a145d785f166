#!/usr/bin/env python3
"""Are rows of means and the like told from fish?

Prints the table in docs/performance.md, from samples of the real populations.
"""

import csv
import os
import random
import statistics
import subprocess
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from real_quotas import FOLDER
from sampling import BIPHASE, SEED

TABLES = 400
STATISTICS: dict[str, Callable[[list[float]], float]] = {
    "Mean": statistics.fmean, "SD": statistics.stdev, "Min": min, "Max": max, "n": len, "Total": sum}
OUTCOMES = ("right", "a question", "fish gained with no question", "fish lost")
Fish = list[tuple[float, float]]


def table_of(fish: Fish, place: str, is_labelled: bool, draw: random.Random) -> str:
    names, decimals = draw.sample(sorted(STATISTICS), draw.randint(1, 3)), draw.randint(0, 2)

    def summary(name: str, some: Fish) -> str:
        values = (STATISTICS[name](list(column)) for column in zip(*some))
        return (name if is_labelled else "") + ",," + ",".join(f"{round(value, decimals):g}" for value in values)

    rows = [f"{i + 1},{draw.choice('FM')},{age:g},{length:g}" for i, (age, length) in enumerate(fish)]
    if place == "at an end":
        summaries = [summary(name, fish) for name in names]
        rows = draw.choice([rows + summaries, summaries + rows])
    elif place == "after each third":
        for third in (3, 2, 1):
            start, end = (third - 1) * len(fish) // 3, third * len(fish) // 3
            rows[end:end] = [summary(name, fish[start:end]) for name in names]
    elif place == "means by age":
        rows += [summary("Mean", [one for one in fish if one[0] == age]) for age in sorted({age for age, _ in fish})]
    return "id,sex,age,length\n" + "\n".join(rows) + "\n"


def outcome_of(case: tuple[str, int]) -> str:
    command = [str(BIPHASE), "check", "-", "--format", "csv"]
    ran = subprocess.run(command, input=case[0], capture_output=True, text=True)
    gained = ran.stdout.count(",used,") - case[1]
    if ran.returncode != 0 or (gained >= 0 and "[possible_summary]" in ran.stderr):
        return OUTCOMES[1]
    return OUTCOMES[0 if gained == 0 else 2 if gained > 0 else 3]


def main() -> None:
    draw = random.Random(SEED)
    populations = []
    for path in sorted(FOLDER.glob("[A-Z]*.csv")):
        with path.open() as file:
            populations.append([(float(int(float(row["age"]))), float(round(float(row["length"]))))
                                for row in csv.DictReader(file)])
    print("| summaries | " + " | ".join(OUTCOMES) + " |\n|---|---|---|---|---|")
    kinds = [(place, label) for place in ("at an end", "after each third", "means by age") for label in (True, False)]
    for place, is_labelled in kinds + [("none", True)]:
        cases = []
        for _ in range(TABLES):
            fish = draw.choices(draw.choice(populations), k=draw.choice((25, 60, 200, 1000)))
            cases.append((table_of(fish, place, is_labelled, draw), len(fish)))
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            counts = Counter(pool.map(outcome_of, cases))
        title = place + ("" if is_labelled else ", with no label")
        print(f"| {title} | " + " | ".join(str(counts[outcome]) for outcome in OUTCOMES) + " |")


if __name__ == "__main__":
    main()
