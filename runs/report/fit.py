"""Power laws, and the bounds that they are compared with."""

import dataclasses
import math
import re
import statistics
from typing import Callable, Sequence


@dataclasses.dataclass(frozen=True)
class PowerLaw:
    """y = factor * x ** exponent"""
    factor: float
    exponent: float
    error: float | None  # The exponent's standard error. Two points give none.

    def __call__(self, x: float) -> float:
        return self.factor * math.pow(x, self.exponent)

    def __str__(self) -> str:
        return f'{self.exponent:.2f}' + ('' if self.error is None else f' ± {self.error:.2f}')


def fit(xs: Sequence[float], ys: Sequence[float]) -> PowerLaw | None:
    """Least squares on the logarithms. Nothing unless there are two sizes, and all counts are positive."""
    if len(set(xs)) < 2 or min(ys) <= 0:
        return None
    us, vs = [math.log(x) for x in xs], [math.log(y) for y in ys]
    slope, intercept = statistics.linear_regression(us, vs)
    residue = sum((v - intercept - slope * u) ** 2 for u, v in zip(us, vs))
    spread = statistics.pvariance(us) * len(us)
    return PowerLaw(math.exp(intercept), slope, math.sqrt(residue / (len(us) - 2) / spread) if len(us) > 2 else None)


def bound_function(bound: str) -> Callable[..., float] | None:
    """For O(1), and for powers of n, of D and of log n, such as O(n^2) or O(D^2 log n). It takes n, and then D."""
    power = r'(?:\^(\d(?:\.\d+)?))?'
    match = re.fullmatch(rf'O\((?:1|(n{power})? ?(D{power})? ?(log{power} n)?)\)', bound)
    if not match:
        return None
    of_n, of_depth, of_log = (float(match[i + 1] or 1) if match[i] else 0 for i in (1, 3, 5))
    return lambda n, depth=1: math.pow(n, of_n) * math.pow(depth, of_depth) * math.pow(math.log2(n), of_log)
