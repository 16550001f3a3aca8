"""Times Striate beside its peers, checks that their answers agree, and prints Markdown tables.

The exit status is 1 if answers differ or a benchmark cannot run. A missed target is only reported.
"""

import argparse
import os
import sys
from pathlib import Path

sys.dont_write_bytecode = True  # keeps the source tree clean

import equations
import landau
import limits
import lissom
import longrange
import measure
import scaling
import sheet
from harness import Failure, duration, processor, say, table

COMPARISONS = {module.__name__: module.compare for module in (sheet, landau, longrange, lissom, equations, measure)}
SURVEYS = {"scaling": scaling.survey, "limits": limits.survey}
NAMES = [*COMPARISONS, *SURVEYS]


def arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("striate", type=Path, help="the program to time")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(NAMES)}; all by default")
    given = parser.parse_args()
    for name in given.names:
        if name not in NAMES:
            parser.error(f"there is no benchmark {name!r}; choose from {', '.join(NAMES)}")
    if not (given.striate.is_file() and os.access(given.striate, os.X_OK)):
        parser.error(f"{given.striate} is not a program; `make static` builds ./striate-static")
    return given.striate.resolve(), [name for name in NAMES if name in given.names or not given.names]


def race_row(race, same):
    ratio = race.theirs / race.ours
    verdict = "met" if ratio >= race.target else "missed"
    times = duration(race.ours), duration(race.theirs)
    return race.work, race.threads, race.peer, *times, f"{ratio:.2f}", f"{race.target:g}", verdict if same else "answers differ"


def comparison_tables(comparisons):
    races = [race_row(race, all(check.passed for check in c.checks)) for c in comparisons for race in c.races]
    checks = [
        (check.what, f"{check.difference:.2g}", f"{check.tolerance:g}", "same" if check.passed else "DIFFERENT")
        for c in comparisons
        for check in c.checks
    ]
    parts = ["## Against peers", table(["Work", "Threads", "Peer", "Striate's time", "Peer's time", "Times as fast", "Target", "Verdict"], races)]
    if checks:
        parts.append(table(["Answer", "Difference", "Tolerance", "Verdict"], checks))
    if notes := [f"- {note}" for c in comparisons for note in c.notes]:
        parts.append("\n".join(notes))
    return "\n\n".join(parts)


def main():
    striate, names = arguments()
    comparisons, surveys, problems = [], [], []
    for name in names:
        say(name)
        try:
            if name in SURVEYS:
                surveys.append(SURVEYS[name](striate))
            else:
                comparisons.append(COMPARISONS[name](striate))
        except (Failure, ImportError) as error:
            problems.append(f"{name}: {error}")

    sections = [f"{processor()}, {os.cpu_count()} cores. Each time is the best of several runs."]
    if comparisons:
        sections.append(comparison_tables(comparisons))
    print("\n\n".join(sections + surveys), flush=True)

    for check in (check for c in comparisons for check in c.checks if not check.passed):
        problems.append(f"{check.what}: the answers differ by {check.difference:.3g}, and may by {check.tolerance:g}")
    for problem in problems:
        say(problem)
    return 1 if problems else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
