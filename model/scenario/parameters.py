"""The table of scenario parameters."""

from model.recruitment.curves.ricker_allee import ALLEE_STEEPNESS
from model.recruitment.forms import MODELS
from model.scenario.editions import FIRST, LATEST
from model.scenario.parameter import Parameter
from model.scenario.rules import RULES

# fmt: off
_TABLE = (
    Parameter("stock", "Stock", "The stock's id, as `codscope stocks` lists it.", "faroe-plateau"),
    Parameter("sst_rise", "SST rise",
              "Warming of the sea surface over the mean of its last ten known years.",
              0.0, -2, 5, 0.05, unit="°C"),
    Parameter("fishing", "Fishing pressure",
              "Fbar, the fishing mortality of the main ages. At 0.5, fishing alone takes 39 % a year.",
              None, 0, 2, 0.01, unit="per year", default_word="recent"),
    Parameter("weight_exponent", "Weight exponent",
              "c: how strongly recruits depend on the spawners' weight. At 0 there is no weight effect.",
              None, 0, 6, 0.05, default_word="fitted"),
    Parameter("delay", "Management delay",
              "Years between the stock crossing a limit and managers acting on it.",
              5, 0, 30, unit="years"),
    Parameter("model", "Recruitment model", "The equation that turns spawners into young fish.",
              "winter", choices={name: model.label for name, model in MODELS.items()}),
    Parameter("sst_ramp", "Warming takes", "Years until the SST rise is complete.", 30, 0, 100, unit="years"),
    Parameter("weight_change", "Weight change", "Change in every fish's weight from its recent mean.",
              0.0, -50, 50, fractions=True, unit="%"),
    Parameter("acidification", "Acidification",
              "Share of recruits that survive acidification in 2100. At 1 there is no effect.",
              1.0, 0.01, 1, 0.01, unit="share surviving"),
    Parameter("rule", "Harvest rule", "How managers change fishing when the stock falls.",
              "moratorium", choices={name: rule.label for name, rule in RULES.items()}),
    Parameter("trigger", "Trigger",
              "The SSB under which a moratorium is called, and above which a stock counts as recovered.",
              "blim", choices={"blim": "Blim", "allee": "Allee threshold"}),
    Parameter("residual_fishing", "Residual fishing",
              "Fbar that goes on under a moratorium or in the critical zone: bycatch and the like.",
              0.1, 0, 0.5, 0.01, unit="per year"),
    Parameter("reopen", "Reopen after recovery", "End a moratorium after two years above Bpa.", True),
    Parameter("catch_limit", "Catch limit",
              "Largest change in catch from one year to the next, while SSB is above Bpa.",
              None, 5, 50, fractions=True, unit="%", default_word="none"),
    Parameter("years", "Years ahead", "Length of the projection.", 50, 10, 500, unit="years"),
    Parameter("replicates", "Runs", "Number of runs, each with its own good and bad years.", 500, 1, 5000),
    Parameter("fishing_noise", "Fishing noise", "Standard deviation of ln F from year to year.",
              0.0, 0, 0.6, 0.01),
    Parameter("sst_noise", "SST noise", "Year-to-year spread of SST, as a multiple of the observed one.",
              1.0, 0, 2, 0.05, unit="× observed"),
    Parameter("noise", "Good and bad years", "Random variation in recruits, SST and fishing.", True),
    Parameter("seed", "Random seed", "The same seed gives the same good and bad years.", 1, 0, 2**32 - 1),
    Parameter("start", "Start",
              "Today goes through the later record to 2027; assessed starts where the tables by age end.",
              "assessed", choices={"today": "Today", "assessed": "Where the tables end"}),
    Parameter("conditions", "Conditions",
              "Whether recent survival and recruitment last, ease back to their long-run average, or are "
              "average at once.",
              "recent", choices={"recent": "Recent", "easing": "Easing", "average": "Average"}),
    Parameter("mortality_change", "Natural mortality change", "Change in natural mortality at every age.",
              0.0, -50, 100, fractions=True, unit="%"),
    Parameter("sst_effect", "Effect of warming",
              "Change in recruits for each degree of rise, in place of the fitted response.",
              None, -60, 100, fractions=True, unit="% per °C", default_word="fitted", words={"none": None}),
    Parameter("quota_t", "Yearly quota",
              "A yearly catch in place of the fishing pressure. A harvest rule may still cut it.",
              None, 0, 100_000_000, fractions=True, unit="t", default_word="none"),
    Parameter("selectivity_shift", "Mesh change",
              "Years by which the fishery moves to older fish, as with a wider mesh, at the same highest F.",
              0.0, -2, 3, 0.1, unit="years"),
    Parameter("assessment_error", "Assessment error",
              "The start is uncertain, and rules act on an assessment that errs as real ones have.", False),
    Parameter("official_rules", "Rules as stated",
              "The ICES and DFO rules as their owners state them, not in their simplified forms.", False),
    Parameter("noise_memory", "Recent recruitment carries on",
              "Under a single curve, good and bad years of recruits go on from the last one seen.", False),
    Parameter("allee_steepness", "Allee steepness",
              "How fast recruits per spawner fall under the threshold of Ricker with Allee effect.",
              ALLEE_STEEPNESS, 0, 100, 0.5),
    Parameter("v", "Edition", "The edition of the defaults: 1 is the first release's, 2 starts from today.",
              FIRST, 0, 9999, default_word="current", words={"latest": LATEST}),
)
# fmt: on

PARAMETERS = {parameter.name: parameter for parameter in _TABLE}
"""With the first edition's defaults."""
SLIDERS = ("sst_rise", "fishing", "weight_exponent", "delay")
FOOTING = ("start", "v")
"""The parameters that choose which stock a scenario starts from."""
REGIME = (
    *(
        "model",
        "sst_rise",
        "fishing",
        "weight_exponent",
        "weight_change",
        "acidification",
        "sst_noise",
        "start",
    ),
    *("conditions", "mortality_change", "sst_effect", "selectivity_shift", "allee_steepness", "v"),
)
"""The parameters that equilibria depend on."""
