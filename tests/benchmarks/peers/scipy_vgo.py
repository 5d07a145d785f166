"""Prints the seconds that L-BFGS-B takes to choose p for 50 ages (s = 0.75, beta = 0.69, v0 = 0)."""

import timeit

import numpy as np
from scipy.optimize import minimize

AGES = np.arange(1, 51)
OMEGA = 0.69 / (1 - 0.69)


def loss(p: np.ndarray) -> float:
    return -np.sum(0.75**AGES * (1 - p) * np.cumsum(p) ** OMEGA)


def solve() -> None:
    minimize(loss, np.full(50, 0.5), method="L-BFGS-B", bounds=[(0, 1)] * 50)


print(min(timeit.repeat(solve, number=1, repeat=3)))
