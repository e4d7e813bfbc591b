"""`codscope reference-points`."""

from dataclasses import asdict

import click

from components.cli.options import json_flag, scenario_flags, scenario_from
from components.cli.output import print_json, print_table, progress_bar, warn
from components.pages.management.words import NO_CRASH
from components.ui.wording import decimal, tonnes
from model.analyses.management.precaution import scan_fishing
from model.analyses.management.reference_points import reference_points
from model.scenario.link import scenario_link


@click.command("reference-points")
@scenario_flags
@json_flag
def reference_points_command(link: str | None, as_json: bool, **given: str | None) -> None:
    """Fmsy, Bmsy, MSY, F crash and the highest F with 5 % risk, under a scenario's climate."""
    stock, scenario = scenario_from(link, given)
    points, official = reference_points(stock, scenario), stock.description.reference_points
    with progress_bar() as progress:
        scan = scan_fishing(stock, scenario, progress)
    remarks = [
        *points.remarks,
        *(
            [f"The risk is still within 5 % at F = {scan.f_p05:g}, the highest tried."]
            if scan.f_p05 == scan.fbar[-1]
            else []
        ),
    ]
    warn(remarks)
    if as_json:
        figures = {name: getattr(points, name) for name in ("fmsy", "bmsy_t", "msy_t", "f_crash")}
        curve = {"fbar": points.fbar.tolist(), "yield_t": points.yield_t.tolist()}
        print_json(
            {
                "link": scenario_link(stock, scenario),
                **figures,
                "f_p05": scan.f_p05,
                "official": asdict(official),
                "yield_curve": curve,
                "with_noise": {name: values.tolist() for name, values in vars(scan).items()},
                "warnings": remarks,
            }
        )
        return
    rows = [
        ["Fmsy", decimal(points.fmsy, 3, "none"), decimal(official.fmsy)],
        ["Bmsy", tonnes(points.bmsy_t), "–"],
        ["MSY", tonnes(points.msy_t), "–"],
        ["F crash", decimal(points.f_crash, 3, "none" if points.fmsy is None else NO_CRASH), "–"],
        ["Highest F with 5 % risk", decimal(scan.f_p05, 3, "none"), "–"],
        ["Blim", tonnes(stock.limits.blim_t), tonnes(official.blim_t, "–")],
    ]
    print_table([stock.name, "This model", "Official"], rows)
