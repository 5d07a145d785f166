"""Solves monthly.toml by backward induction in NumPy, on the last grid that biphase uses for it.

Prints the seconds and the fitness. Each operation covers every state at once; the loops are over months and decisions.
"""

import time

import numpy as np

SPACING = 0.01
WEIGHTS = 0.00125 * np.exp(SPACING * np.arange(1330))
# Stores as a share of weight, evenly spaced in ln(1 + share), and then full.
SHARES = np.append(np.expm1(SPACING * np.arange(41)), 0.5)
COST = 5e16 * np.exp(-1.04e-19 / (1.3e-23 * 290)) / 4.2e6
TOTALS = WEIGHTS[:, None] * (1 + SHARES) + (3 * WEIGHTS**0.05 - COST * WEIGHTS**0.66)[:, None]
SURVIVAL = np.exp(-0.0467 * WEIGHTS**-0.25)[:, None]
ROWS = np.arange(len(WEIGHTS))[:, None]
HEAVIEST = np.minimum(np.log(TOTALS / WEIGHTS[0]) / SPACING, len(WEIGHTS) - 1).astype(int)


def month(after: np.ndarray, spawns: bool) -> np.ndarray:
    """Tries each new weight that leaves stores of up to 50%, or with gonads up to 150%."""
    best = np.zeros_like(after)
    for fewer in range(92 if spawns else 42):
        row = np.maximum(HEAVIEST - fewer, ROWS)
        weight = WEIGHTS[row]
        left = TOTALS / weight - 1
        place = np.log1p(np.clip(left, 0, 0.5)) / SPACING
        node = place.astype(int)
        share = (np.minimum(left, 0.5) - SHARES[node]) / (SHARES[node + 1] - SHARES[node])
        value = after[row, node] * (1 - share) + after[row, node + 1] * share
        np.maximum(best, np.where((left <= 0.5) | (row == len(WEIGHTS) - 1), value, 0), out=best)
        for node, kept in enumerate(SHARES if spawns else []):
            gonads = np.maximum(left - kept, 0)
            np.maximum(best, (weight * gonads / (1 + 5 * gonads) + after[row, node]) * (left >= kept), out=best)
    return SURVIVAL * best


def solve() -> float:
    values = np.zeros_like(TOTALS)
    for step in reversed(range(216)):
        values = month(values, step % 12 == 11)
    return float(values[0, 0])


start = time.perf_counter()
fitness = solve()
print(time.perf_counter() - start, fitness)
