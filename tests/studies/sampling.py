#!/usr/bin/env python3
"""How far do simulated samples mislead when not taken at random, and do the corrections put that right?

Prints the tables in docs/performance.md. Exits with 1 if a corrected 95% interval covers the truth in less than 91% of
samples, or in more than 99%. Each interval is held to that where its model is true.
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
from typing import Callable, NamedTuple, Optional

from near_optimal_fish import Population, Survey

BIPHASE = str(Path(__file__).resolve().parents[2] / "build/biphase")
SEED = 2008
SURVIVAL = 0.8
M = -math.log(SURVIVAL)
Z = 0.3
YOUNG, OLD = 2, 12
LIFE = ("--model", "vgo", "--survival", str(SURVIVAL), "--h", "50", "--v0", "70")
POPULATION = (*LIFE, "--cv", "0.1", "--current-mortality", str(Z))

BY_LENGTH = ("--sampling", "by-length", "--length-class", "25")
LOGISTIC = ("--selectivity-l50", "200", "--selectivity-l95", "300")
DOME = ("--selectivity-peak", "300", "--selectivity-sd", "100")
READS = ("--reads", "read1,read2")


def logistic(length: float) -> float:
    return 1 / (1 + 19 ** ((200 - length) / 100))


def dome(length: float) -> float:
    return math.exp(-((length - 300) / 100) ** 2 / 2)


class Case(NamedTuple):
    title: str
    correction: tuple[str, ...]
    survey: Survey
    unaged_lost: bool = False


class Estimate(NamedTuple):
    value: float
    lower: float
    upper: float


Answers = dict[str, Optional[Estimate]]


class Trial(NamedTuple):
    truths: dict[str, float]
    uncorrected: Answers
    corrected: Answers


CASES = {
    "by-length": Case("by length", BY_LENGTH, Survey(4000, quota=25)),
    "unaged-lost": Case("by length, unaged lost", BY_LENGTH, Survey(4000, quota=25), unaged_lost=True),
    "logistic": Case("logistic selectivity", LOGISTIC, Survey(gear=logistic)),
    "dome": Case("dome selectivity", DOME, Survey(gear=dome)),
    "ageing": Case("ageing error", READS, Survey(ageing_cv=0.15)),
    "all": Case("all three", (*BY_LENGTH, *LOGISTIC, *READS), Survey(4000, logistic, 25, ageing_cv=0.15)),
}


def estimate_at(result: dict, *path: str | int) -> Optional[Estimate]:
    try:
        for key in path:
            result = result[key]
        if result["estimate"] is None:
            return None
    except (LookupError, TypeError):
        return None
    return Estimate(result["estimate"], result["lower"] or 0, result["upper"] or math.inf)


class Study:
    def __init__(self, program: str) -> None:
        self.program = program
        self.optimum = json.loads(self.run("solve", *LIFE, "--max-age", "60", "--format", "json"))["strategies"][0]
        # A50 has no formula, so it is that of a million fish taken at random.
        self.A50 = self.A50_of(self.run("simulate", *POPULATION, "--n", "1000000", "--seed", str(SEED)))

    def run(self, *arguments: str, sample: str = "") -> str:
        return subprocess.check_output([self.program, *arguments, "--quiet"], input=sample, text=True)

    def analyse(self, command: str, sample: str, *flags: str) -> dict:
        """The one group's results, or none if the sample is refused."""
        try:
            output = self.run(command, "-", "--format", "json", "--threads", "1", *flags, sample=sample)
        except subprocess.CalledProcessError as failure:
            if failure.returncode != 2:
                raise
            return {}
        return json.loads(output)["groups"][0]

    def A50_of(self, sample: str) -> float:
        return self.analyse("maturity", sample)["ogives"]["A50"]["estimate"]

    def answers(self, sample: str, flags: tuple[str, ...], lengths: bool) -> Answers:
        fit = self.analyse("fit", sample, "--model", "vgo", "--at-ages", f"{YOUNG},{OLD}", *flags) if lengths else {}
        mortality = self.analyse("mortality", sample, "--model", "vgo", *flags)
        method = "conditional" if "conditional" in mortality.get("current", {}) else "chapman_robson"
        return {f"length at {YOUNG}": estimate_at(fit, "fits", 0, "curve", 0, "size"),
                f"length at {OLD}": estimate_at(fit, "fits", 0, "curve", 1, "size"),
                "exact M": estimate_at(mortality, "fits", 0, "derived", "M"),
                "adapted M": estimate_at(mortality, "adapted", "M"),
                "Z": estimate_at(mortality, "current", method, "Z"),
                "A50": estimate_at(mortality, "ogives", "A50")}

    def trial(self, case: Case, sample: str, truths: dict[str, float]) -> Trial:
        if case.unaged_lost:
            sample = "".join(line for line in sample.splitlines(keepends=True) if not line.startswith(","))
        lengths = f"length at {OLD}" in truths
        return Trial(truths, self.answers(sample, (), lengths), self.answers(sample, case.correction, lengths))

    def exact_trial(self, case: Case, seed: int) -> Trial:
        flags = ["--n", str(case.survey.n), "--ageing-cv", str(case.survey.ageing_cv), "--seed", str(seed)]
        if case.survey.quota:
            flags += ["--aged-per-class", str(case.survey.quota)]
        truths = {f"length at {age}": self.optimum["trajectory"][age]["length"] for age in (YOUNG, OLD)}
        truths.update({"exact M": M, "adapted M": M, "Z": Z, "A50": self.A50})
        return self.trial(case, self.run("simulate", *POPULATION, *case.correction, *flags), truths)

    def near_optimal_trial(self, case: Case, seed: int) -> Trial:
        draw = random.Random(seed)
        population = Population(self.optimum, Z, draw)
        truths = {"adapted M": M, "Z": Z, "A50": self.A50_of(population.maturity_table())}
        return self.trial(case, population.sample(case.survey, draw), truths)


def bias(estimates: list[Optional[Estimate]], truths: list[float]) -> str:
    ratios = [each.value / truth for each, truth in zip(estimates, truths) if each]
    if not ratios:
        return "none"
    text = f"{100 * (statistics.mean(ratios) - 1):+.1f}%".replace("-", "−")
    return text if len(ratios) == len(estimates) else f"{text} (of {len(ratios)})"


def coverage(estimates: list[Optional[Estimate]], truths: list[float]) -> float:
    """In per cent. A sample with no estimate counts as a miss."""
    return 100 * sum(each.lower <= truth <= each.upper for each, truth in zip(estimates, truths) if each) / len(truths)


def table_fails(trial: Callable[[Case, int], Trial], cases: list[Case], seeds: list[int],
                is_judged: Callable[[str], bool]) -> bool:
    failed = False
    for case in cases:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            trials = list(pool.map(lambda seed: trial(case, seed), seeds))
        if case is cases[0]:
            print("\n| sample | " + " | ".join(trials[0].truths) + " |\n" + "|---" * (1 + len(trials[0].truths)) + "|")
        cells = []
        for name in trials[0].truths:
            truths = [each.truths[name] for each in trials]
            uncorrected = [each.uncorrected[name] for each in trials]
            corrected = [each.corrected[name] for each in trials]
            covered = coverage(corrected, truths)
            cells.append(f"{bias(uncorrected, truths)} → {bias(corrected, truths)}; {covered:.1f}%")
            failed |= is_judged(name) and not 91 <= covered <= 99
        print(f"| {case.title} | " + " | ".join(cells) + " |", flush=True)
    return failed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=200, help="for each case (200)")
    parser.add_argument("--only", choices=CASES)
    parser.add_argument("--populations", choices=("exact", "near-optimal"), help="by default, both")
    parser.add_argument("--program", default=BIPHASE, help="in place of build/biphase")
    options = parser.parse_args()
    if options.samples < 1:
        parser.error("--samples must be at least 1")
    study = Study(options.program)
    cases = [case for name, case in CASES.items() if options.only in (None, name)]
    draw = random.Random(SEED)
    seeds = [draw.getrandbits(30) for _ in range(options.samples)]
    failed = False
    if options.populations != "near-optimal":
        failed |= table_fails(study.exact_trial, cases, seeds, lambda name: name != "adapted M")
    if options.populations != "exact":
        failed |= table_fails(study.near_optimal_trial, cases, seeds, lambda name: name == "adapted M")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
