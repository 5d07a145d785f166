#!/usr/bin/env python3
"""How often do the 95% intervals for M cover the truth, over simulated populations?

Usage: coverage.py [POPULATIONS]   Exits with 1 if any coverage is outside 91 to 99%.
"""

import json
import math
import os
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BIPHASE = str(Path(__file__).resolve().parents[2] / "build/biphase")
SEED = 2008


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


def main() -> int:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    draw = random.Random(SEED)
    failed = False
    for model in ("vgo", "fgo"):
        cases = [(model, draw.uniform(0.6, 0.9), draw.uniform(0, 2), draw.getrandbits(30)) for _ in range(count)]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            results = list(pool.map(lambda case: trial(*case), cases))
        profile, posterior, converged = (100 * sum(column) / count for column in zip(*results))
        print(f"{model}: profile {profile:.1f}%, posterior {posterior:.1f}%, converged {converged:.1f}%", flush=True)
        failed |= not (91 <= profile <= 99 and 91 <= posterior <= 99)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
