"""Simulated populations that depart from their optimum as real ones do, and samples of them.

`biphase simulate` draws from exact curves. These fish are drawn without it, so they check it too.
"""

import math
import random
import statistics
from collections import Counter
from typing import Callable, NamedTuple, Optional

# The SD of ln mean length, its correlation from one age to the next, and the SD of the size at maturation as a share
# of the optimal one. docs/validation.md measures them on real populations.
LENGTH_SD, CORRELATION, MATURATION_SD = 0.045, 0.7, 0.1
CV = 0.1
PER_YEAR, PER_PIVOT_LENGTH = 1, 10  # The rise in the log odds of maturity.


class Survey(NamedTuple):
    n: int = 500
    gear: Callable[[float], float] = lambda length: 1
    quota: Optional[int] = None  # The number aged in each class of length.
    length_class: float = 25
    ageing_cv: float = 0


class Population:
    def __init__(self, optimum: dict, Z: float, draw: random.Random) -> None:
        """`optimum` is a strategy in the JSON of `solve`, at the usual beta."""
        lengths = [year["length"] for year in optimum["trajectory"]]
        h = lengths[1] - lengths[0]
        self.pivot_age = (optimum["v_c"] * (1 + draw.gauss(0, MATURATION_SD)) - lengths[0]) / h
        departure = draw.gauss(0, LENGTH_SD)
        self.lengths = []
        for length in lengths:
            self.lengths.append(length * math.exp(departure))
            departure = CORRELATION * departure + draw.gauss(0, LENGTH_SD * math.sqrt(1 - CORRELATION ** 2))
        before = math.floor(self.pivot_age)
        growth = self.lengths[before + 1] - self.lengths[before]
        self.pivot_length = self.lengths[before] + (self.pivot_age - before) * growth
        self.ages = range(1, len(lengths))
        self.shares = [math.exp(-Z * age) for age in self.ages]

    def chance_mature(self, age: int, length: float) -> float:
        log_odds = PER_YEAR * (age - self.pivot_age) + PER_PIVOT_LENGTH * (length / self.pivot_length - 1)
        return 1 / (1 + math.exp(-log_odds))

    def maturity_table(self) -> str:
        """The numbers expected in a very large random sample, as CSV."""
        scores = [statistics.NormalDist().inv_cdf((i + 0.5) / 200) for i in range(200)]
        lines = ["age,total,mature"]
        for age, share in zip(self.ages[:25], self.shares):
            mature = statistics.mean(self.chance_mature(age, self.lengths[age] * (1 + CV * z)) for z in scores)
            lines.append(f"{age},{1e6 * share:.0f},{1e6 * share * mature:.0f}")
        return "\n".join(lines) + "\n"

    def sample(self, survey: Survey, draw: random.Random) -> str:
        """As CSV, with the columns that `simulate` would write."""
        lines = ["age,length,mature" + (",read1,read2" if survey.ageing_cv else "")]
        met: Counter = Counter()
        while len(lines) <= survey.n:
            age = draw.choices(self.ages, self.shares)[0]
            length = self.lengths[age] * draw.gauss(1, CV)
            if draw.random() > survey.gear(length):
                continue
            mature = int(draw.random() < self.chance_mature(age, length))
            reads = [max(1, round(age * draw.gauss(1, survey.ageing_cv))) for _ in range(2)]
            cells: list = [reads[0], f"{length:.2f}", mature, *(reads if survey.ageing_cv else [])]
            met[length // survey.length_class] += 1
            if survey.quota and met[length // survey.length_class] > survey.quota:
                cells = ["", cells[1]] + [""] * (len(cells) - 2)
            lines.append(",".join(map(str, cells)))
        return "\n".join(lines) + "\n"
