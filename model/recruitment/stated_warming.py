"""A response to warming that the user states, in place of the fitted one."""

from dataclasses import dataclass

from model.core.arrays import Value


@dataclass(frozen=True)
class StatedWarming:
    """The fitted equation keeps to the baseline climate, and the rise multiplies its recruits."""

    baseline_c: float
    factor_per_degree: float

    def factor(self, sst_c: Value) -> Value:
        return self.factor_per_degree ** (sst_c - self.baseline_c)
