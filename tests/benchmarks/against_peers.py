"""Times biphase beside its peers, and prints the table in docs/performance.md. Use tests/benchmarks/run."""

import json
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


def measure(arguments: str, repeats: int = 5) -> tuple[float, float]:
    """The median seconds and the peak MB of the whole process."""
    command = ["/usr/bin/time", "-f", "%M", "build/biphase", *arguments.split(), "--quiet"]
    seconds, kilobytes = [], []
    for _ in range(repeats):
        start = time.perf_counter()
        ran = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True)
        seconds.append(time.perf_counter() - start)
        kilobytes.append(int(ran.stderr))
    return statistics.median(seconds), max(kilobytes) / 1000


def row(work: str, measured: str, target: str, met: bool) -> None:
    print(f"| {work} | {measured} | {target} | {'yes' if met else '**no**'} |", flush=True)


def solves() -> None:
    report = output("build/tests/biphase_benchmarks", "--benchmark_format=json", "--benchmark_filter=pow|_solve")
    micro = {run["name"]: run["real_time"] / 1000 for run in json.loads(report)["benchmarks"]}
    scipy = float(output("/usr/bin/python3", PEERS / "scipy_vgo.py")) * 1e6
    for model, calls in ("vgo", 500), ("fgo", 1000):
        ours, limit = micro[f"{model}_solve"], micro["chained_pow_500"] * calls / 500
        versus = f", {scipy / ours:,.0f} times faster than SciPy's L-BFGS-B" if model == "vgo" else ""
        row(f"one {model.upper()} solve", f"{ours:.1f} µs{versus}", f"{calls:,} chained `pow`: {limit:.1f} µs", ours <= limit)


def perch() -> None:
    gb = f"fit {FEMALES} --maturity none --model gb --fix T=7 --method bayes --min-ess 4000"
    fit = json.loads(output("build/biphase", *gb.split(), "--quiet", "--format=json"))["groups"][0]["fits"][0]
    ours = min(value["ess_bulk"] for value in fit["parameters"].values() if value["ess_bulk"]) / measure(gb)[0]
    jags = float(output("Rscript", PEERS / "jags_gb.R", PERCH))
    row("GB posterior on perch", f"{ours:,.0f} ESS/s, {ours / jags:,.0f} times JAGS ({jags:.1f})", "5,000 times", ours >= 5000 * jags)

    ours = measure(f"fit {FEMALES} --maturity none --model vb --error normal --bootstrap 999")[0]
    nls = float(output("Rscript", PEERS / "nls_bootstrap.R", PERCH))
    row("999 bootstrap fits of vb", f"{ours:.3f} s, {nls / ours:.0f} times faster than `nls` ({nls:.1f} s)", "50 times", nls >= 50 * ours)

    for command, limit in ("mortality", 1), ("compare", 2):
        ours = measure(f"{command} {FEMALES} --maturity maturity_code --mature-from 3")[0]
        row(f"`{command}` on perch", f"{ours:.2f} s", f"{limit} s", ours < limit)


def write_simulated_fish(path: Path, rows: int, age_decimals: int) -> None:
    draw = random.Random(1)
    with path.open("w") as file:
        file.write("age,length\n")
        for _ in range(rows):
            age = round(draw.uniform(1, 20), age_decimals)
            file.write(f"{age:.{age_decimals}f},{600 * (1 - 0.82 ** (age + 0.5)) * draw.gauss(1, 0.08):.1f}\n")


def large_files(path: Path) -> None:
    for kind, decimals in ("whole", 0), ("fractional", 4):
        write_simulated_fish(path, 100_000, decimals)
        small = measure(f"fit {path} --model vb", 3)
        write_simulated_fish(path, 1_000_000, decimals)
        seconds, megabytes = measure(f"fit {path} --model vb", 3)
        if decimals == 0:
            ratio = float(output("Rscript", PEERS / "read_csv.R", path)) / seconds
            measured = f"{seconds:.2f} s, {ratio:.1f} times faster than `read.csv`; {megabytes:.0f} MB"
            row("vb on a million rows", measured, "3 times; 100 MB", ratio >= 3 and megabytes < 100)
        growth = seconds / small[0], megabytes / small[1]
        measured = f"{growth[0]:.1f} times the time ({seconds:.2f} s), {growth[1]:.1f} times the memory"
        row(f"100,000 to a million rows, {kind} ages", measured, "about 10 times", max(growth) < 11)


def sweep() -> None:
    grid = "sweep --model vgo --survival 0.5:0.95:1000 --beta 0.5:0.8:"
    one, two = (measure(f"{grid}1000 --threads {threads}", 1) for threads in (1, 2))
    tenth = measure(f"{grid}100 --threads 2", 1)
    measured = f"{two[0]:.1f} s on two threads, {one[0] / two[0]:.2f} times one; {two[1]:.0f} MB ({tenth[1]:.0f} MB for a tenth)"
    row("`sweep` of a million points", measured, "1.8 times; flat memory", one[0] >= 1.8 * two[0] and two[1] < 1.2 * tenth[1])


if __name__ == "__main__":
    print("| work | measured | target | met |\n|---|---|---|---|")
    solves()
    perch()
    with tempfile.TemporaryDirectory() as folder:
        large_files(Path(folder) / "simulated.csv")
    sweep()
