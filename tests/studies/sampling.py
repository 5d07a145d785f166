#!/usr/bin/env python3
"""How far do simulated samples mislead when not taken at random, and do the corrections put that right?

Prints the table in docs/performance.md. Exits with 1 if a corrected 95% interval covers the truth in less than 91% of
samples, or in more than 99%. The adapted M may cover more, since it allows for departures that these fish lack.
"""

import argparse
import json
import math
import os
import random
import statistics
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple, Optional

BIPHASE = str(Path(__file__).resolve().parents[2] / "build/biphase")
SEED = 2008
SURVIVAL = 0.8
Z = 0.3
YOUNG, OLD = 2, 12
LIFE = ("--model", "vgo", "--survival", str(SURVIVAL), "--h", "50", "--v0", "70")
POPULATION = (*LIFE, "--cv", "0.1", "--current-mortality", str(Z))
QUANTITIES = (f"length at {YOUNG}", f"length at {OLD}", "exact M", "adapted M", "Z", "A50")

BY_LENGTH = ("--sampling", "by-length", "--length-class", "25")
LOGISTIC = ("--selectivity-l50", "200", "--selectivity-l95", "300")
DOME = ("--selectivity-peak", "300", "--selectivity-sd", "100")
READS = ("--reads", "read1,read2")
QUOTA = ("--n", "4000", "--aged-per-class", "25")
MISREAD = ("--ageing-cv", "0.15")


class Case(NamedTuple):
    title: str
    correction: tuple[str, ...]  # Given to simulate too.
    sample: tuple[str, ...] = ("--n", "500")  # Given to simulate alone.
    unaged_lost: bool = False


class Estimate(NamedTuple):
    value: float
    lower: float
    upper: float


Answers = list[Optional[Estimate]]  # One for each of QUANTITIES.

CASES = {
    "by-length": Case("by length", BY_LENGTH, QUOTA),
    "unaged-lost": Case("by length, unaged lost", BY_LENGTH, QUOTA, unaged_lost=True),
    "logistic": Case("logistic selectivity", LOGISTIC),
    "dome": Case("dome selectivity", DOME),
    "ageing": Case("ageing error", READS, ("--n", "500", *MISREAD)),
    "all": Case("all three", (*BY_LENGTH, *LOGISTIC, *READS), (*QUOTA, *MISREAD)),
}


def run(program: str, *arguments: str, sample: str = "") -> str:
    return subprocess.check_output([program, *arguments, "--quiet"], input=sample, text=True)


def analyse(program: str, command: str, sample: str, *flags: str) -> dict:
    """The one group's results, or none if the sample is refused."""
    try:
        output = run(program, command, "-", "--format", "json", "--threads", "1", *flags, sample=sample)
    except subprocess.CalledProcessError as failure:
        if failure.returncode != 2:
            raise
        return {}
    return json.loads(output)["groups"][0]


def estimate_at(result: dict, *path: str | int) -> Optional[Estimate]:
    try:
        for key in path:
            result = result[key]
        if result["estimate"] is None:
            return None
    except (LookupError, TypeError):
        return None
    return Estimate(result["estimate"], result["lower"] or 0, result["upper"] or math.inf)


def answers(program: str, sample: str, flags: tuple[str, ...]) -> Answers:
    fit = analyse(program, "fit", sample, "--model", "vgo", "--at-ages", f"{YOUNG},{OLD}", *flags)
    mortality = analyse(program, "mortality", sample, "--model", "vgo", *flags)
    method = "conditional" if "conditional" in mortality.get("current", {}) else "chapman_robson"
    return [estimate_at(fit, "fits", 0, "curve", 0, "size"), estimate_at(fit, "fits", 0, "curve", 1, "size"),
            estimate_at(mortality, "fits", 0, "derived", "M"), estimate_at(mortality, "adapted", "M"),
            estimate_at(mortality, "current", method, "Z"), estimate_at(mortality, "ogives", "A50")]


def true_values(program: str) -> list[float]:
    """A50 has no formula, so it is that of a million fish taken at random."""
    life = json.loads(run(program, "solve", *LIFE, "--format", "json"))["strategies"][0]["trajectory"]
    everyone = run(program, "simulate", *POPULATION, "--n", "1000000", "--seed", str(SEED))
    A50 = analyse(program, "maturity", everyone)["ogives"]["A50"]["estimate"]
    M = -math.log(SURVIVAL)
    return [life[YOUNG]["length"], life[OLD]["length"], M, M, Z, A50]


def trial(program: str, case: Case, seed: int) -> tuple[Answers, Answers]:
    """One sample's answers, uncorrected and corrected."""
    sample = run(program, "simulate", *POPULATION, *case.correction, *case.sample, "--seed", str(seed))
    if case.unaged_lost:
        sample = "".join(line for line in sample.splitlines(keepends=True) if not line.startswith(","))
    return answers(program, sample, ()), answers(program, sample, case.correction)


def bias(estimates: Answers, truth: float) -> str:
    values = [each.value for each in estimates if each]
    if not values:
        return "none"
    text = f"{100 * (statistics.mean(values) / truth - 1):+.1f}%".replace("-", "−")
    return text if len(values) == len(estimates) else f"{text} (of {len(values)})"


def coverage(estimates: Answers, truth: float) -> float:
    """In per cent. A sample with no estimate counts as a miss."""
    return 100 * sum(each.lower <= truth <= each.upper for each in estimates if each) / len(estimates)


def case_fails(program: str, case: Case, count: int, truths: list[float]) -> bool:
    draw = random.Random(SEED)
    seeds = [draw.getrandbits(30) for _ in range(count)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        trials = list(pool.map(lambda seed: trial(program, case, seed), seeds))
    cells = []
    failed = False
    for i, (name, truth) in enumerate(zip(QUANTITIES, truths)):
        uncorrected, corrected = ([each[i] for each in column] for column in zip(*trials))
        covered = coverage(corrected, truth)
        cells.append(f"{bias(uncorrected, truth)} → {bias(corrected, truth)}; {covered:.0f}%")
        failed |= covered < 91 or (covered > 99 and name != "adapted M")
    print(f"| {case.title} | " + " | ".join(cells) + " |", flush=True)
    return failed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=200, help="for each case (200)")
    parser.add_argument("--only", choices=CASES)
    parser.add_argument("--program", default=BIPHASE, help="in place of build/biphase")
    options = parser.parse_args()
    if options.samples < 1:
        parser.error("--samples must be at least 1")
    truths = true_values(options.program)
    print("| sample | " + " | ".join(QUANTITIES) + " |\n" + "|---" * (1 + len(QUANTITIES)) + "|")
    print("| the truth | " + " | ".join(f"{truth:.3g}" for truth in truths) + " |", flush=True)
    failures = [case_fails(options.program, case, options.samples, truths) for name, case in CASES.items()
                if options.only in (None, name)]
    return int(any(failures))


if __name__ == "__main__":
    sys.exit(main())
