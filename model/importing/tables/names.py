"""The names that tools, agencies and textbooks give to columns and tables, without case or punctuation."""


def _by_alias(**names: str) -> dict[str, str]:
    return {alias: name for name, aliases in names.items() for alias in aliases.split()}


KEYS = _by_alias(
    year="year years yr yy y ar aar annee an jahr ano anno jaar rok vuosi date tsyear",
    year_class="yearclass yc cohort cohorte broodyear spawningyear arsklasse",
    age="age ages agegroup ageclass alder aldur edad alter",
)
AT_AGE = _by_alias(
    numbers_thousands="n numbers number num stockn stocknumbers stocknumber abundance abondance naa "
    "population populationnumbers ntable natage nage",
    fishing_mortality="f fishingmortality harvest faa fmort ftable faytable fay fatage fage "
    "mortaliteparpeche",
    natural_mortality="m naturalmortality natmor natmort nm maa mage mortalitenaturelle",
    stock_weight_kg="w wt weight weights stockweight stockweights stockwt west sw waa meanweight "
    "stockmeanweight mass wstock swt weightinstock weightsinstock ssbweight waassb poids bodyweight",
    maturity="mat maturity p pmat propmat proportionmature mature matprop maturityogive mo ogive maturite "
    "propmature fractionmature",
    catch_weight_kg="catchweight catchweights catchwt weca cw catchmeanweight wcatch cwt weightincatch "
    "weightsincatch",
    f_before_spawning="fbeforespawning fprop pf harvestspwn propf",
    m_before_spawning="mbeforespawning mprop pm mspwn propm",
    unused="canum cn catchn catchnumbers catchatage caa lf lw dw survey fleet tun catage latage datage "
    "wlandings wdiscards landfrac landmeanweight dismeanweight landingsn landingswt discardsn discardswt "
    "lanum disnum caytable",
)
YEARLY = _by_alias(
    ssb_t="ssb s stocksize spawningstockbiomass spawningbiomass spawners spawnerbiomass spawningstock sb "
    "spawnbiomass spawnbio spbio spawner maturebiomass parentstock parentalbiomass parents bsr "
    "biomassedustockreproducteur biomassereproductrice gytebestand gydebiomasse hrygningarstofn "
    "biomasareproductora ssbtable",
    recruits_thousands="r rec recs recruit recruits recruitment recr recrues recrutement rekruttering "
    "rekrutter nylidun reclutamiento reclutas rectable",
    fbar="f fbar meanf fishingpressure fishingmortality fmean fmort favg averagef avgf fullf ffull "
    "meanfishingmortality mortaliteparpeche fiskedodelighet fbartable",
    harvest_rate="hr u harvestrate exploitationrate exploitation",
    catch_t="catch catches yield totalcatch totalcatches icescatch icescatches captures prises fangst afli "
    "capturas caton",
    landings_t="landings totallandings iceslandings debarquements",
    discards_t="discards discard totaldiscards icesdiscards deaddiscards estimateddiscards rejets",
    tac_t="tac tacs agreedtac totaltac finaltac nationaltac totalallowablecatch quota totalquota",
    sst_c="sst temperature temp seasurfacetemperature",
)
PERHAPS_SSB = _by_alias(ssb_t="stock biomass biomasse biomasa b")
"""These are SSB only in a table that has nothing better."""
VALUE = ("value", "values", "data", "estimate", "est", "x", "v1", "freq", "tsvalue", "median")
"""A column whose quantity is named elsewhere: by a title, or by another column."""
CENTRAL = (*VALUE, "midpoint", "mid", "mean", "pointestimate", "best", "mle", "total", "50")
"""Under a merged head, the column that holds the series itself, between Low and High."""
VARIABLE: tuple[str, ...] = ("slot", "qname", "quantity", "variable", "metric", "parameter", "indicator")
VARIABLE += ("series", "tsid", "name")
FACTS = _by_alias(
    recruitment_age="recruitmentage recage rage rageyr recruitage ageatrecruitment "
    "ageofrecruitment ageofrecruits",
    fbar_ages="fage fbarages fages fbarage fbarrange",
    name="stockdescription",
    report="report",
    assessment_year="assessmentyear",
    catch_unit="catchesladingsunits catcheslandingsunits",
    ssb_kind="stocksizedescription",
    recruits_kind="recruitmentdescription",
    fishing_kind="fishingpressuredescription",
    unit="unit units",
)
"""Columns that say the same in every row, as in ICES Stock Assessment Graphs."""
POINTS = _by_alias(
    blim="blim lrp limitreferencepoint", bpa="bpa", btrigger="msybtrigger btrigger", fmsy="fmsy"
)
STOCKS = ("fishstock", "stock", "stockid", "stockname", "stockkeylabel", "stockcode")
GROUPS = (
    *STOCKS,
    *("species", "component", "substock", "area", "region", "sex", "scenario", "model", "run"),
    *("assessmentyear", "purpose", "assessmentkey", "assessid", "iter"),
)
"""Columns that may tell several stocks, or runs, apart."""
SEASONS = ("season", "seas", "step", "timestep", "quarter", "qtr", "q", "half", "semester", "month", "period")
