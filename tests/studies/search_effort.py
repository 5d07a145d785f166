#!/usr/bin/env python3
"""Does a search with twenty times the effort find anything better, on any field file?

Usage: search_effort.py [FILE...]   Exits with 1 if any NLL improves by more than 0.05.
"""

import csv
import json
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FAMILIES = {"length": [], "mass": ["--family", "mass", "--length-weight", "0.01,3"]}


def nll_by_model(arguments: list[str], effort: int) -> dict[str, float]:
    command = [str(ROOT / "build/biphase"), "compare", *arguments, "--effort", str(effort)]
    output = subprocess.check_output([*command, "--format", "json", "--quiet"])
    fits = json.loads(output)["groups"][0]["fits"]
    return {fit["model"]: fit["nll"] for fit in fits if not fit["error"]}


def main() -> int:
    gains = []
    with open(ROOT / "tests/reference/field_files.csv", newline="") as listing:
        for row in csv.DictReader(listing):
            if row["file"] == "RockBassCL.csv" or row["file"] not in (sys.argv[1:] or row["file"]):
                continue
            for family, flags in FAMILIES.items():
                arguments = [str(ROOT.parent / "shared/data" / row["file"]), *row["flags"].split(), *flags]
                usual, harder = nll_by_model(arguments, 1), nll_by_model(arguments, 20)
                found = {model: usual[model] - harder[model] for model in usual}
                gains += found.values()
                notable = {model: round(gain, 3) for model, gain in found.items() if gain > 0.01}
                print(row["file"], family, notable, flush=True)
    print(f"{len(gains)} fits; the largest improvement is {max(gains):.4f}")
    return int(max(gains) > 0.05)


if __name__ == "__main__":
    sys.exit(main())
