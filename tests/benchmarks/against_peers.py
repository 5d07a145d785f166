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


def row(work: str, measured: str) -> None:
    print(f"| {work} | {measured} |", flush=True)


def solves() -> None:
    report = output("build/tests/biphase_benchmarks", "--benchmark_format=json", "--benchmark_filter=_solve")
    micro = {run["name"]: run["real_time"] / 1000 for run in json.loads(report)["benchmarks"]}
    scipy = float(output("/usr/bin/python3", PEERS / "scipy_vgo.py")) * 1e6
    vgo = micro["vgo_solve"]
    row("one VGO solve", f"{vgo:.1f} µs, {scipy / vgo:,.0f} times faster than SciPy's L-BFGS-B")
    row("one FGO solve", f"{micro['fgo_solve']:.1f} µs")


def perch() -> None:
    gb = f"fit {FEMALES} --maturity none --model gb --fix T=7 --method bayes --min-ess 4000"
    fit = json.loads(output("build/biphase", *gb.split(), "--quiet", "--format=json"))["groups"][0]["fits"][0]
    ours = min(value["ess_bulk"] for value in fit["parameters"].values() if value["ess_bulk"]) / seconds(gb)
    stan = peer("stan_gb.R", PERCH)
    row("GB posterior on perch", f"{ours:,.0f} ESS/s, {ours / stan:.0f} times Stan ({stan:,.0f})")

    ours = seconds(f"fit {FEMALES} --maturity none --model vb", 31)
    tmb = peer("tmb_vb.R", PERCH)
    row("`fit --model vb` on perch", f"{1000 * ours:.1f} ms, {tmb / ours:.0f} times faster than TMB ({tmb:.2f} s)")
    ours = statistics.median(float(output("Rscript", PEERS.parent / "fit_growth.R", PERCH)) for _ in range(3))
    row("`fit_growth()` with vb on perch, in R", f"{1000 * ours:.1f} ms, {tmb / ours:.0f} times faster than TMB")

    ours = seconds(f"fit {FEMALES} --maturity none --model vb --error normal --bootstrap 999")
    nls = peer("nls_bootstrap.R", PERCH)
    row("999 bootstrap fits of vb", f"{ours:.3f} s, {nls / ours:.0f} times faster than `nls` ({nls:.1f} s)")

    for command in "mortality", "compare":
        ours = seconds(f"{command} {FEMALES} --maturity maturity_code --mature-from 3")
        row(f"`{command}` on perch", f"{ours:.2f} s")


def individuals() -> None:
    ours = seconds("fit ../shared/data/BlacktipShark.csv --individual fish", 3)
    row("hierarchical gb and vb on 294 measurements of blacktip sharks", f"{ours:.1f} s")


def write_simulated_fish(path: Path, rows: int, decimals: int, maturity: bool, oldest: int = 20) -> None:
    """With maturity, lengths are not rounded either. With no oldest age, ages are 1 plus an exponential of mean 4."""
    draw = random.Random(1)
    with path.open("w") as file:
        file.write("age,length,mature\n" if maturity else "age,length\n")
        for _ in range(rows):
            age = round(draw.uniform(1, oldest) if oldest else 1 + draw.expovariate(1 / 4), decimals)
            length = 600 * (1 - 0.82 ** (age + 0.5)) * draw.gauss(1, 0.08)
            mature = draw.random() < 1 / (1 + math.exp(15 - age - length / 40))
            file.write(f"{age:.{decimals}f}," + (f"{length:.3f},{mature:d}\n" if maturity else f"{length:.1f}\n"))


def comparisons(path: Path) -> None:
    for rows, decimals in (1000, 3), (30_000, 0), (30_000, 1), (30_000, 3), (30_000, 4), (300_000, 4):
        write_simulated_fish(path, rows, decimals, True, 11)
        work = f"`compare` on {rows:,} fish, ages in steps of {10 ** -decimals:g}"
        row(work, f"{seconds(f'compare {path}', 1):.1f} s")
    write_simulated_fish(path, 30_000, 3, True, 0)
    row("`compare` on 30,000 fish, exponential ages in steps of 0.001", f"{seconds(f'compare {path}', 1):.1f} s")


def corrections(path: Path) -> None:
    simulate = f"simulate --survival 0.8 --h 50 --v0 70 --quiet --out {path}"
    by_length = "--sampling by-length --length-class 25"
    quota = "--aged-per-class 25"
    gear = "--selectivity-l50 200 --selectivity-l95 300"
    reads = "--reads read1,read2"
    misread = "--ageing-cv 0.1"
    for kind, flags, sample in (("aged by length", by_length, quota), ("with selectivity", gear, ""),
                                ("with ageing error", reads, misread),
                                ("with all three", f"{by_length} {gear} {reads}", f"{quota} {misread}")):
        output("build/biphase", *f"{simulate} --n 5000 {flags} {sample}".split())
        row(f"`mortality` on 5,000 fish, {kind}", f"{seconds(f'mortality {path} {flags}', 3):.1f} s")

    # The same aged fish each time, beside the lengths of others.
    output("build/biphase", *f"{simulate} --n 5000 {by_length} {quota}".split())
    aged = [line for line in path.read_text().splitlines() if not line.startswith(",")]
    times = []
    for unaged in 5000, 500_000:
        output("build/biphase", *f"{simulate} --n {unaged} --seed 2".split())
        lengths = [f",{line.split(',')[1]}," for line in path.read_text().splitlines()[1:]]
        path.write_text("\n".join(aged + lengths) + "\n")
        times.append(seconds(f"mortality {path} {by_length}", 3))
    row(f"`mortality` on {len(aged) - 1} fish aged by length, with 5,000 or 500,000 unaged",
        "{:.1f} s or {:.1f} s".format(*times))


def large_files(path: Path) -> None:
    fit = f"fit {path} --model vb"
    for decimals, maturity in itertools.product((0, 4), (False, True)):
        kind = ("fractional ages" if decimals else "whole ages") + (", with maturity" if maturity else "")
        write_simulated_fish(path, 1_000_000, decimals, maturity)
        ours = seconds(fit)
        ratio = peer("read_csv.R", path) / ours
        measured = f"{ours:.2f} s, {ratio:.1f} times faster than `read.csv`; {megabytes(fit):.0f} MB"
        row(f"vb on a million rows: {kind}", measured)


def sweep() -> None:
    grid = "sweep --model vgo --survival 0.5:0.95:1000 --beta 0.5:0.8:"
    one, two = (seconds(f"{grid}1000 --threads {threads}", 3) for threads in (1, 2))
    whole, tenth = (megabytes(f"{grid}{count} --threads 2") for count in (1000, 100))
    measured = f"{two:.1f} s on two threads, {one / two:.2f} times one; {whole:.0f} MB ({tenth:.0f} MB for a tenth)"
    row("`sweep` of a million points", measured)


def yield_maps(folder: Path) -> None:
    """Whole commands, with every reference rate and the figure."""
    result = folder / "result.json"
    output("build/biphase", "mortality", "docs/examples/lake-trout.csv", "--quiet", "--out", result)
    grid = f"--fishing 0.01:0.3:30 --size-limit 150:600:30 --plot {folder / 'yield.png'}"
    for kind, start in (("VGO and FGO", "--mortality 0.16 --h 55 --v0 90"),
                        ("`--from` a fit, with its cv and at three values of M", f"--from {result}")):
        row(f"a 30 by 30 map of yield with its figure: {kind}", f"{seconds(f'sweep {start} {grid}', 1):.1f} s")
        row("the same after 100 years", f"{seconds(f'sweep {start} {grid} --years 100', 1):.1f} s")
        course = f"evolve {start} --fishing 0.1 --size-limit 450"
        row("`evolve` for a century, with its ranges", f"{seconds(course, 3):.2f} s")


def formulas() -> None:
    gallery = "solve --config docs/examples/gallery/{}.toml".format
    plain = [seconds(gallery(name), 3) for name in ("quince", "safer-when-large", "ageing", "warming", "crowding")]
    row("five of the gallery's models without chance", f"{min(plain):.2f} to {max(plain):.2f} s")
    bare, whole = (seconds(gallery("risky-foraging") + flag, 3) for flag in (" --skip-reference-rates", ""))
    row("with one further choice, under fishing", f"{bare:.2f} s, and {whole:.1f} s with reference rates")
    row("with stores and chance", f"{seconds(gallery('stores'), 3):.1f} s")
    monthly = "solve --config tests/benchmarks/monthly.toml"
    ours = seconds(monthly, 3)
    best = json.loads(output("build/biphase", *monthly.split(), "--format=json"))["strategies"][0]
    numpy, fitness = map(float, output("/usr/bin/python3", PEERS / "numpy_monthly.py").split())
    row("216 months with stores",
        f"{ours:.1f} s and {megabytes(monthly):.0f} MB, {numpy / ours:.0f} times faster than NumPy ({numpy:.0f} s); "
        f"fitness {best['fitness']:.2f} ± {100 * best['numerical_error']['fitness']:.1f}%, and NumPy's {fitness:.2f}")


if __name__ == "__main__":
    print("| work | measured |\n|---|---|")
    solves()
    formulas()
    perch()
    individuals()
    with tempfile.TemporaryDirectory() as folder:
        comparisons(Path(folder) / "simulated.csv")
        corrections(Path(folder) / "simulated.csv")
        large_files(Path(folder) / "simulated.csv")
        yield_maps(Path(folder))
    sweep()
