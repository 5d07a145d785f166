"""Times biphase beside its peers, and prints the table in docs/performance.md. Use tests/benchmarks/run."""

import itertools
import json
import math
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

PEERS = Path(__file__).parent / "peers"
PERCH = "../shared/data/OceanPerch.csv"
FEMALES = f"{PERCH} --where sex=2"


def output(*command: object) -> str:
    return subprocess.check_output([str(word) for word in command], text=True)


def peer(script: str, file: object, repeats: int = 3) -> float:
    return statistics.median(float(output("Rscript", PEERS / script, file)) for _ in range(repeats))


def seconds(arguments: str, repeats: int = 9) -> float:
    """The median over runs of the whole process."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(["build/biphase", *arguments.split(), "--quiet"], stdout=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def megabytes(arguments: str) -> float:
    command = ["/usr/bin/time", "-f", "%M", "build/biphase", *arguments.split(), "--quiet"]
    return int(subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True).stderr) / 1000


def row(work: str, measured: str, target: str, met: bool) -> None:
    print(f"| {work} | {measured} | {target} | {'yes' if met else '**no**'} |", flush=True)


def solves() -> None:
    report = output("build/tests/biphase_benchmarks", "--benchmark_format=json", "--benchmark_filter=pow|_solve")
    micro = {run["name"]: run["real_time"] / 1000 for run in json.loads(report)["benchmarks"]}
    scipy = float(output("/usr/bin/python3", PEERS / "scipy_vgo.py")) * 1e6
    for model, calls in ("vgo", 500), ("fgo", 1000):
        ours, limit = micro[f"{model}_solve"], micro["chained_pow_500"] * calls / 500
        versus = f", {scipy / ours:,.0f} times faster than SciPy's L-BFGS-B" if model == "vgo" else ""
        target = f"{calls:,} chained `pow`: {limit:.1f} µs"
        row(f"one {model.upper()} solve", f"{ours:.1f} µs{versus}", target, ours <= limit)


def perch() -> None:
    gb = f"fit {FEMALES} --maturity none --model gb --fix T=7 --method bayes --min-ess 4000"
    fit = json.loads(output("build/biphase", *gb.split(), "--quiet", "--format=json"))["groups"][0]["fits"][0]
    ours = min(value["ess_bulk"] for value in fit["parameters"].values() if value["ess_bulk"]) / seconds(gb)
    jags = peer("jags_gb.R", PERCH, 1)
    measured = f"{ours:,.0f} ESS/s, {ours / jags:,.0f} times JAGS ({jags:.1f})"
    row("GB posterior on perch", measured, "5,000 times", ours >= 5000 * jags)

    ours = seconds(f"fit {FEMALES} --maturity none --model vb --error normal --bootstrap 999")
    nls = peer("nls_bootstrap.R", PERCH)
    measured = f"{ours:.3f} s, {nls / ours:.0f} times faster than `nls` ({nls:.1f} s)"
    row("999 bootstrap fits of vb", measured, "50 times", nls >= 50 * ours)

    for command, limit in ("mortality", 1), ("compare", 2):
        ours = seconds(f"{command} {FEMALES} --maturity maturity_code --mature-from 3")
        row(f"`{command}` on perch", f"{ours:.2f} s", f"{limit} s", ours < limit)


def write_simulated_fish(path: Path, rows: int, decimals: int, maturity: bool) -> None:
    """With maturity, lengths are not rounded either, so that few fish are alike."""
    draw = random.Random(1)
    with path.open("w") as file:
        file.write("age,length,mature\n" if maturity else "age,length\n")
        for _ in range(rows):
            age = round(draw.uniform(1, 20), decimals)
            length = 600 * (1 - 0.82 ** (age + 0.5)) * draw.gauss(1, 0.08)
            mature = draw.random() < 1 / (1 + math.exp(15 - age - length / 40))
            file.write(f"{age:.{decimals}f}," + (f"{length:.3f},{mature:d}\n" if maturity else f"{length:.1f}\n"))


def large_files(path: Path) -> None:
    fit = f"fit {path} --model vb"
    for decimals, maturity in itertools.product((0, 4), (False, True)):
        kind = ("fractional ages" if decimals else "whole ages") + (", with maturity" if maturity else "")
        write_simulated_fish(path, 100_000, decimals, maturity)
        tenth = seconds(fit), megabytes(fit)
        write_simulated_fish(path, 1_000_000, decimals, maturity)
        whole = seconds(fit), megabytes(fit)
        ratio = peer("read_csv.R", path) / whole[0]
        measured = f"{whole[0]:.2f} s, {ratio:.1f} times faster than `read.csv`; {whole[1]:.0f} MB"
        row(f"vb on a million rows: {kind}", measured, "3 times; 100 MB", ratio >= 3 and whole[1] < 100)
        growth = whole[0] / tenth[0], whole[1] / tenth[1]
        measured = f"{growth[0]:.1f} times the time, {growth[1]:.1f} times the memory"
        row("that, against 100,000 rows", measured, "10 times", max(growth) <= 10)


def sweep() -> None:
    grid = "sweep --model vgo --survival 0.5:0.95:1000 --beta 0.5:0.8:"
    one, two = (seconds(f"{grid}1000 --threads {threads}", 3) for threads in (1, 2))
    whole, tenth = (megabytes(f"{grid}{count} --threads 2") for count in (1000, 100))
    measured = f"{two:.1f} s on two threads, {one / two:.2f} times one; {whole:.0f} MB ({tenth:.0f} MB for a tenth)"
    row("`sweep` of a million points", measured, "1.8 times; flat memory", one >= 1.8 * two and whole < 1.2 * tenth)


if __name__ == "__main__":
    print("| work | measured | target | met |\n|---|---|---|---|")
    solves()
    perch()
    with tempfile.TemporaryDirectory() as folder:
        large_files(Path(folder) / "simulated.csv")
    sweep()
