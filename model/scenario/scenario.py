"""A scenario: every parameter with its value resolved."""

from dataclasses import dataclass

from model.editions import EDITIONS, Edition, edition_of, starting_point
from model.recruitment.curves.ricker_allee import ALLEE_STEEPNESS
from model.today.present import StartingPoint


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """Every link parameter with its value resolved. Build one with `make_scenario`, which checks them.

    Attributes
    ----------
    sst_rise : float
        °C over the stock's baseline, reached after `sst_ramp` years.
    fishing : float
        Fbar, per year.
    weight_exponent : float
        How strongly recruits depend on the spawners' weight.
    delay : int
        Years before a harvest rule acts.
    v : int
        The edition.

    Notes
    -----
    docs/interfaces.md has the others. Names that end in `_t` are tonnes, and those in `_change` per cent.

    Examples
    --------
    >>> import codscope
    >>> scenario = codscope.make_scenario(codscope.load_stock("icelandic"), v=3)
    >>> scenario.model, scenario.rule, scenario.years
    ('outlook', 'moratorium', 50)
    """

    stock: str
    sst_rise: float
    fishing: float
    weight_exponent: float
    delay: int
    model: str
    sst_ramp: int
    weight_change: float
    acidification: float
    rule: str
    trigger: str
    residual_fishing: float
    reopen: bool
    catch_limit: float | None
    years: int
    replicates: int
    fishing_noise: float
    sst_noise: float
    noise: bool
    seed: int
    v: int
    start: str = "assessed"
    conditions: str = "recent"
    mortality_change: float = 0.0
    sst_effect: float | None = None
    quota_t: float | None = None
    selectivity_shift: float = 0.0
    assessment_error: bool = False
    official_rules: bool = False
    noise_memory: bool = False
    allee_steepness: float = ALLEE_STEEPNESS
    blim_t: float | None = None
    rule_lower_t: float | None = None
    rule_upper_t: float | None = None
    catch_floor_t: float = 0.0
    risk_percent: float = 5.0
    risk_years: int | None = None
    fcv: float = 0.212
    fphi: float = 0.423
    allee_below_t: float | None = None
    scale: str = "tables"
    recipe: str = "first"
    assessment_bias: bool = True
    first_catch_t: float | None = None
    implementation: str = "f"
    sampling: str = "independent"
    allee_strength: float = 0.8
    allee_at_t: float | None = None
    first_year: int | None = None

    @property
    def edition(self) -> Edition:
        return EDITIONS[edition_of(self.v)]

    @property
    def starting_point(self) -> StartingPoint:
        return starting_point(self.v, vars(self))

    footing = starting_point  # as release 3.0 named it

    @property
    def is_paired(self) -> bool:
        return self.sampling == "paired"
