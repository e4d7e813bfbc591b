"""What a user can change about the Bayesian curves."""

from model.scenario.parameter import Parameter

BOUNDS = Parameter(
    "bounds",
    "Prior bounds",
    "The priors on a curve's height and SSB scale reach this multiple of the largest observed values.",
    2.0,
    0.5,
    10,
    0.1,
    unit="× observed",
)
LAST_YEAR = Parameter(
    "last_year",
    "Last spawning year",
    "Only year classes up to this one are used.",
    None,
    0,
    9999,
    default_word="all",
)
