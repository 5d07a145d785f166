#!/usr/bin/env python3
"""How often do the 95% intervals for M and for Z cover the truth, over simulated populations?

Exits with 1 if the exact fits' coverage is outside 91 to 99%, or if on ideal samples a catch curve is off by more than
8% on average, covers less than 90%, or has an open interval.
"""

import argparse
import itertools
import json
import math
import os
import random
import statistics
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple, Optional

BIPHASE = str(Path(__file__).resolve().parents[2] / "build/biphase")
SEED = 2008
YEARS = range(2001, 2005)
AGES = range(1, 81)
METHODS = ("chapman_robson", "regression", "cohort")
GIVEN_AGE = ("--recruitment-age", "1")


class Design(NamedTuple):
    name: str
    flags: tuple[str, ...] = ()
    plus_group: Optional[int] = None
    year_class_sd: float = 0


class Score(NamedTuple):
    bias: float  # In per cent, as is the coverage.
    coverage: float  # A sample with no estimate counts as a miss.
    median_width: float  # Of the interval, over the true Z.
    widest: float


DESIGNS = (
    Design("given recruitment age", GIVEN_AGE),
    Design("default recruitment age"),
    Design("plus group at 7", GIVEN_AGE, plus_group=7),
    Design("upper limit of 7", (*GIVEN_AGE, "--where", "age=..7")),
    Design("year classes with log SD 0.5", year_class_sd=0.5),
)


def trial(model: str, s: float, v0: float, seed: int) -> tuple[bool, bool, bool]:
    """Whether the profile covers, whether the posterior does, and whether the sampler converged."""
    shared = ["--model", model, "--seed", str(seed), "--quiet", "--threads", "1"]
    truth = ["--survival", str(s), "--v0", str(v0), "--cv", "0.1", "--n", "300"]
    sample = subprocess.check_output([BIPHASE, "simulate", *truth, *shared])
    covered = []
    for method in ("ml", "bayes"):
        command = [BIPHASE, "fit", "-", "--method", method, "--at-ages", "3", "--format", "json"]
        fit = json.loads(subprocess.check_output([*command, *shared], input=sample))["groups"][0]["fits"][0]
        interval = fit["derived"]["M"]
        covered.append((interval["lower"] or 0) <= -math.log(s) <= (interval["upper"] or math.inf))
    return covered[0], covered[1], fit["posterior"]["converged"]


def exact_fits_fail(count: int) -> bool:
    draw = random.Random(SEED)
    failed = False
    for model in ("vgo", "fgo"):
        cases = [(model, draw.uniform(0.6, 0.9), draw.uniform(0, 2), draw.getrandbits(30)) for _ in range(count)]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            results = list(pool.map(lambda case: trial(*case), cases))
        profile, posterior, converged = (100 * sum(column) / count for column in zip(*results))
        print(f"{model}: profile {profile:.1f}%, posterior {posterior:.1f}%, converged {converged:.1f}%", flush=True)
        failed |= not (91 <= profile <= 99 and 91 <= posterior <= 99)
    return failed


def catch_table(design: Design, n: int, Z: float, count: int, draw: random.Random) -> str:
    """`count` samples of n ages each, as one CSV."""
    cells = list(itertools.product(YEARS, AGES))
    cohorts = sorted({year - age for year, age in cells})
    lines = ["population,year,age,count"]
    for population in range(count):
        strength = {born: draw.gauss(0, design.year_class_sd) for born in cohorts}
        caught = draw.choices(cells, [math.exp(strength[year - age] - Z * age) for year, age in cells], k=n)
        tally = Counter((year, min(age, design.plus_group or age)) for year, age in caught)
        for (year, age), number in sorted(tally.items()):
            lines.append(f"p{population},{year},{age}{'+' if age == design.plus_group else ''},{number}")
    return "\n".join(lines) + "\n"


def score(groups: list[dict], method: str, Z: float) -> Score:
    found = [group["current"][method]["Z"] for group in groups if group["current"].get(method)]
    widths = [((each["upper"] or math.inf) - each["lower"]) / Z for each in found]
    return Score(100 * (statistics.mean(each["estimate"] for each in found) / Z - 1),
                 100 * sum(each["lower"] <= Z <= (each["upper"] or math.inf) for each in found) / len(groups),
                 statistics.median(widths), max(widths))


def catch_curves_fail(count: int) -> bool:
    draw = random.Random(SEED)
    failed = False
    print("design, n, Z; then for " + ", ".join(METHODS) + ": bias, coverage, median and greatest width over Z")
    for design, n, Z in itertools.product(DESIGNS, (120, 500), (0.25, 0.4, 0.6)):
        command = [BIPHASE, "mortality", "-", "--by", "population", "--format", "json", "--quiet", *design.flags]
        output = subprocess.check_output(command, input=catch_table(design, n, Z, count, draw), text=True)
        groups = json.loads(output)["groups"]
        scores = [score(groups, method, Z) for method in METHODS]
        columns = ("{:+5.1f}% {:5.1f}% {:.2f} {:.2f}".format(*each) for each in scores)
        print(f"{design.name:28} {n} {Z:.2f} | " + " | ".join(columns), flush=True)
        if design.year_class_sd == 0:
            failed |= any(abs(each.bias) > 8 or each.coverage < 90 or math.isinf(each.widest) for each in scores)
    return failed


def main() -> int:
    studies = {"exact-fits": (exact_fits_fail, 1000), "catch-curves": (catch_curves_fail, 400)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("populations", nargs="?", type=int, help="for each case, in place of the study's own number")
    parser.add_argument("--only", choices=studies)
    options = parser.parse_args()
    failures = [fails(options.populations or count) for name, (fails, count) in studies.items()
                if options.only in (None, name)]
    return int(any(failures))


if __name__ == "__main__":
    sys.exit(main())
