"""The table of how Striate's time and memory grow with ten times the sites or cells."""

import json
import math
import re
import tempfile
from dataclasses import dataclass
from typing import Callable

import numpy as np

from harness import Case, Failure, duration, go_test, step_seconds, table

ROUNDS = 3
TARGET = 1.25  # the growth of the time over that of the job
AFFERENT_RADIUS = 0.27083  # of gcal, in sheet units


def sites(report):
    return report["params"]["size"] ** 2


def cells(report):
    return 100 * sites(report)


def transform_work(report):
    return sites(report) * math.log(sites(report))


def synapses(report):
    return report["measures"]["synapses"]


def disc(radius):
    """Returns how far each site of a disc lies from its centre, along each axis."""
    dx, dy = np.abs(np.mgrid[-int(radius) : int(radius) + 1, -int(radius) : int(radius) + 1])
    inside = np.hypot(dx, dy) <= radius
    return dx[inside], dy[inside]


def weights(report):
    """Estimates them from the radii: ON and OFF fields, and lateral ones that the edges cut."""
    params = report["params"]
    size = params["size"]
    count = 2 * size**2 * len(disc(AFFERENT_RADIUS * params["lgn_density"])[0])
    for radius in params["radius_e"], params["radius_i"]:
        dx, dy = disc(radius * size / params["area"])
        count += ((size - dx) * (size - dy)).sum()
    return count


@dataclass
class Growth:
    """One model at two sizes. Both run to the same time, and so through the same regimes."""

    model: str
    preset: str
    until: float
    usual: dict
    large: dict
    count: Callable
    need_name: str
    need: Callable


GROWTHS = [
    Growth("sheet", "sheet-asynchronous", 200, {"size": 30, "ignition": 100}, {"size": 95, "ignition": 100}, cells, "synapses", synapses),
    Growth("landau", "coupled-maps", 10, {"size": 200}, {"size": 640}, sites, "N", sites),
    Growth("longrange", "long-range-order", 200, {"size": 256}, {"size": 800}, sites, "N log N", transform_work),
    # More cortex at the same density. At the same area the lateral weights would grow as N².
    Growth("gcal", "gcal", 200, {"size": 48}, {"size": 152, "area": 152 / 48}, sites, "weights", weights),
]


def measured(case):
    """Returns a run's report and its peak resident bytes.

    GNU time stands between, because a child of this process would inherit its peak.
    """
    with tempfile.NamedTemporaryFile("r") as peak:
        report = case.run(through=["/usr/bin/time", "--format", "%M", "--output", peak.name])
        kibibytes = peak.read().strip()
    if not kibibytes.isdigit():
        raise Failure(f"/usr/bin/time gave {kibibytes!r} for the peak memory")
    return report, 1024 * int(kibibytes)


def ten_in_turn(report, until):
    """Returns the time in which ten runs like that of a report each take a step."""
    params = [f"{name} = {json.dumps(value)}" for name, value in report["params"].items()]
    scenario = "\n".join([f'model = "{report["model"]}"', f"until = {until}", "[params]", *params])
    output = go_test("../model", "-run", "^$", "-bench", "TenRunsInTurn", "-benchtime", "1x", after=["-in-turn", scenario])
    if not (found := re.search(r"(\S+) ns/op", output)):
        raise Failure(f"go test gave no time for ten runs in turn:\n{output}")
    return float(found[1]) * 1e-9


def row(striate, growth):
    cases = [Case(striate, growth.preset, settings, growth.until) for settings in (growth.usual, growth.large)]
    by_size, control = ([], []), math.inf
    for _ in range(ROUNDS):
        for case, runs in zip(cases, by_size):
            runs.append(measured(case))
        control = min(control, ten_in_turn(by_size[0][0][0], growth.until))
    reports = [runs[0][0] for runs in by_size]
    seconds = [min(step_seconds(report) for report, _ in runs) for runs in by_size]
    peaks = [min(peak for _, peak in runs) for runs in by_size]

    excess = seconds[1] / seconds[0] * growth.need(reports[0]) / growth.need(reports[1])

    def ratio(usual, large):
        return f"{large / usual:.1f}"

    def columns(values, show):
        return " → ".join(map(show, values)), ratio(*values)

    return (
        growth.model,
        *columns([growth.count(report) for report in reports], "{:,}".format),
        f"{growth.need_name}: {ratio(*map(growth.need, reports))}",
        *columns(seconds, duration),
        f"{excess:.2f}, {'met' if excess <= TARGET else 'missed'}",
        f"{duration(control)}: {control / (10 * seconds[0]):.2f}",
        *columns(peaks, lambda peak: f"{peak / 1e6:.0f} MB"),
    )


def survey(striate):
    heads = ["Model", "Sites or cells, N", "Ratio", "Ratio that the job needs", "Step", "Ratio", f"Over the job's, for at most {TARGET}"]
    heads += ["Ten usual runs in turn: over ten times one", "Peak memory", "Ratio"]
    note = "On one thread. Memory is that of the whole command, with its start and its final measures."
    return "\n\n".join(["## Scaling", table(heads, [row(striate, growth) for growth in GROWTHS]), note])
