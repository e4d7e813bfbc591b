"""The game's screen. assets/features/game.js adds each quota to the link."""

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates
from components.pages.learn.game.figures import assessed_figure, catch_figure, truth_figure
from components.pages.learn.game.options import QUOTA, quotas_t
from components.pages.learn.parts import all_lessons, controls_for, for_the_room, lesson_chart, readouts
from components.ui.blocks import columns, prose, slot, table, verdict
from components.ui.controls import action, control
from components.ui.glossary import explained
from components.ui.limits import limit_label, limit_name
from components.ui.links import setter
from components.ui.sharing import sharing
from components.ui.sidebar import beside
from components.ui.wording import percent, rounded, signed, tonnes
from model.analyses.tipping.game import YEARS, YEARS_CLOSED, Game, Played, game_of, ices_quotas_t
from model.stock.stock import Stock

TITLE = "You are the manager"
AIM = f"Set the quota for {YEARS} years from a noisy assessment. Then see the truth, and how ICES did."
_IGNORED = ("rule", "delay", "years", "replicates", "quota")


def layout(context: RequestContext) -> Component:
    game = game_of(context.stock, context.scenario)
    rules = (
        f"Land as much cod as you can in {YEARS} years, and leave a living stock. The fleet is used to "
        f"{tonnes(game.run.start.catch_t)} a year. Assessments can be wrong for years on end"
        + (", and the sea is warming." if context.scenario.sst_rise > 0 else ".")
    )
    turn = [
        control(QUOTA),
        action("Set for 1 year", "quota", "primary", data_years="1", data_last=str(YEARS)),
        action("Set for 5 years", "quota", data_years="5", data_last=str(YEARS)),
    ]
    sidebar = [
        html.Div(
            [all_lessons(), html.P(context.stock.name, className="note")],
            className="stack outline",
        ),
        *controls_for(context, ["seed"]),
        prose(
            "The same seed gives everyone the same weather. The link holds your whole game: hand it in.",
            "note",
        ),
        setter("Start again", {"quotas": None, "quota": None}, ""),
        sharing(None),
    ]
    card = [
        html.H1(TITLE),
        prose(rules, "rules"),
        verdict("game-news"),
        html.Div(turn, className="buttons turn"),
        slot("game-score"),
    ]
    charts = lesson_chart("game-ssb", "Spawning biomass"), lesson_chart("game-catch", "Catch")
    return beside(
        sidebar,
        [
            html.Div(card, className="card step game"),
            html.H2("Charts", className="unseen"),
            columns(*charts, class_name="stage"),
        ],
    )


def _news(played: Played, stock: Stock) -> str:
    seen = played.assessed_ssb_t
    text = f"Year {len(seen)} of {YEARS}. The assessment puts SSB at {tonnes(seen[-1])}"
    text += f", under {limit_name(stock)}." if seen[-1] < stock.limits.blim_t else "."
    if len(played.catch_t) and played.catch_t[-1] < 0.99 * played.quota_t[-1]:
        text += f" Last year the fleet found only {tonnes(played.catch_t[-1])}."
    return text


def _fate(game: Game, played: Played) -> str:
    limit = limit_name(game.stock)
    if played.ssb_t[-1] >= game.stock.limits.blim_t:
        return f"You leave the stock above {limit}."
    if game.comes_back(played.quota_t.tolist()):
        return f"You leave the stock under {limit}, but a closure would still bring it back."
    return f"The stock has collapsed: even {YEARS_CLOSED} years with no fishing would not bring it back."


def _landed(played: Played, ices: Played) -> str:
    if not played.catch_t.any():
        return " You landed nothing."
    if not ices.catch_t.any():
        return ""
    return f" You landed {100 * played.catch_t.sum() / ices.catch_t.sum():,.0f} % of what the ICES rule did."


def _score(game: Game, played: Played, ices: Played) -> Component:
    blim = game.stock.limits.blim_t
    rows = [
        [
            name,
            tonnes(one.catch_t.sum()),
            tonnes(one.ssb_t[-1]),
            tonnes(one.ssb_t.min()),
            str((one.ssb_t[1:] < blim).sum()),
        ]
        for name, one in (("You", played), ("ICES rule", ices))
    ]
    caption = (
        f"Seed {game.scenario.seed}, {signed(game.scenario.sst_rise, '°C', 1)}. The ICES rule aimed at F = "
        f"{game.scenario.fishing:g}, in the same weather and with the same errors."
    )
    header = ["Manager", "Total catch", "SSB left", "Lowest SSB", f"Years under {limit_name(game.stock)}"]
    return table(caption, header, rows)


def render(context: RequestContext) -> Updates:
    game, quotas = game_of(context.stock, context.scenario), quotas_t(context.options["quotas"])
    played, stock, coming = game.play(quotas), context.stock, 1000.0 * context.options["quota"]
    if len(quotas) < YEARS:
        news, score = _news(played, stock), None
        ssb, catch = assessed_figure(played, stock), catch_figure(played, coming, None)
        seen = {limit_label(stock): tonnes(stock.limits.blim_t)}
        share = coming / max(played.assessed_ssb_t[-1], 1.0)
        taken = {"Quota over assessed SSB": percent(share) if share < 0.995 else f"×{rounded(share, 2)}"}
        taken["Landed so far"] = tonnes(played.catch_t.sum())
    else:
        ices = game.play(ices_quotas_t(game))
        news = _fate(game, played) + _landed(played, ices)
        score = _score(game, played, ices)
        ssb = truth_figure(played, ices, game.tipping_point_t(), stock)
        catch, taken = catch_figure(played, None, ices), {}
        seen = {"Assessed over true SSB, on average": signed(100 * played.overstatement, "%")}
    return {
        "game-news": explained(news),
        "game-score": score,
        "lesson-game-ssb": for_the_room(ssb, _IGNORED),
        "lesson-game-catch": for_the_room(catch, _IGNORED),
        "lesson-game-ssb-numbers": readouts(seen),
        "lesson-game-catch-numbers": readouts(taken),
    }
