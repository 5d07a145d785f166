#!/usr/bin/env python3
"""Does --sampling by-length recover the answers of a whole real sample, from a quota of its ages?

Prints the table in docs/performance.md. Real fish follow no model exactly, so this shows where the correction loses.
"""

import argparse
import csv
import math
import os
import random
import statistics
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sampling import BIPHASE, SEED, Answers, Study

FOLDER = Path(__file__).resolve().parents[3] / "shared/validation"
CLASSES, QUOTA, DRAWS = 20, 15, 5
QUANTITIES = ("adapted M", "Z", "A50")
WAYS = ("uncorrected", "corrected", "corrected, unaged lost")


def as_csv(rows: list[tuple[str, ...]]) -> str:
    return "age,length,mature\n" + "".join(",".join(row) + "\n" for row in rows)


def trials(study: Study, name: str, ways: tuple[str, ...]) -> list[tuple[Answers, dict[str, Answers]]]:
    """The whole sample's answers, beside those of each draw."""
    with (FOLDER / f"{name}.csv").open() as file:
        fish = [(row["age"], row["length"], row["mature"]) for row in csv.DictReader(file)]
    lengths = [float(row[1]) for row in fish]
    width = math.ceil((max(lengths) - min(lengths)) / CLASSES)
    whole = study.analyse("mortality", as_csv(fish), "--model", "vgo")
    # One recruitment age, so that every Z is of the same ages.
    plain = ("--recruitment-age", str(whole["current"]["chapman_robson"]["recruitment_age"]))
    by_length = (*plain, "--sampling", "by-length", "--length-class", str(width))
    wanted = study.answers(as_csv(fish), plain, False)
    draw = random.Random(SEED)
    results = []
    for _ in range(DRAWS):
        draw.shuffle(fish)
        met: Counter = Counter()
        aged, unaged = [], []
        for row in fish:
            met[float(row[1]) // width] += 1
            if met[float(row[1]) // width] <= QUOTA:
                aged.append(row)
            else:
                unaged.append(("", row[1], ""))
        samples = ((aged, plain), (aged + unaged, by_length), (aged, by_length))
        results.append((wanted, {way: study.answers(as_csv(rows), flags, False)
                                 for way, (rows, flags) in zip(ways, samples)}))
    return results


def cell(results: list[tuple[Answers, dict[str, Answers]]], way: str, quantity: str) -> str:
    pairs = [(whole[quantity], drawn[way][quantity]) for whole, drawn in results]
    found = [(whole.value, own) for whole, own in pairs if whole and own]
    errors = [abs(own.value / whole - 1) for whole, own in found]
    holds = sum(own.lower <= whole <= own.upper for whole, own in found)
    return f"{100 * statistics.median(errors):.0f}%; {holds} of {len(found)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=BIPHASE, help="in place of build/biphase")
    study = Study(parser.parse_args().program)
    with (FOLDER / "populations.csv").open() as file:
        populations = list(csv.DictReader(file))
    print("| populations | analysis | " + " | ".join(QUANTITIES) + " |\n" + "|---" * (2 + len(QUANTITIES)) + "|")
    for at_random in True, False:
        names = [row["name"] for row in populations
                 if (row["length_stratified"] == "not stated") == at_random and int(row["n"]) >= 2 * CLASSES * QUOTA]
        # A sample that was itself aged by length does not have the population's ages.
        ways = WAYS if at_random else WAYS[:2]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            results = [each for own in pool.map(lambda name: trials(study, name, ways), names) for each in own]
        title = f"{len(names)} {'taken as random' if at_random else 'themselves aged by length'}"
        for way in ways:
            print(f"| {title} | {way} | " + " | ".join(cell(results, way, name) for name in QUANTITIES) + " |")


if __name__ == "__main__":
    main()
