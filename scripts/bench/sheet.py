"""The asynchronous spiking sheet against Brian2."""

from itertools import product

import numpy as np

from harness import Case, Check, Comparison, Failure, Race, best_in_turns

IGNITION, SETTLED, UNTIL = 100, 200, 500  # ms; the statistics are of the time from SETTLED on
THREADS = 1, 2
ROUNDS = 3
TARGETS = {("plain", 1): 15, ("plain", 2): 15, ("tuned", 1): 6, ("tuned", 2): 9}
FEWEST_SPIKES = 5  # for a cell to have a CV

# The two sides have other synapses and inputs, so they differ as two seeds do.
TOLERANCES = {"E rate, Hz": 0.08, "I rate, Hz": 0.06, "CV": 0.03}


def mean_cv(steps, cells):
    """Averages the deviation over the mean of each cell's intervals."""
    order = np.lexsort((steps, cells))
    steps, cells = steps[order], cells[order]
    same = cells[1:] == cells[:-1]
    owners, intervals = cells[1:][same], np.diff(steps)[same].astype(float)
    count, total, squares = (np.bincount(owners, intervals**power) for power in range(3))
    enough = count >= FEWEST_SPIKES - 1
    return np.sqrt(np.maximum(0, squares[enough] * count[enough] / total[enough] ** 2 - 1)).mean()


def statistics(steps, cells, excitatory, dt):
    """Returns the values that TOLERANCES names. excitatory tells each cell's type."""
    late = steps >= round(SETTLED / dt)
    steps, cells = steps[late], cells[late]
    rates = np.bincount(cells, minlength=len(excitatory)) * 1000 / (UNTIL - SETTLED)
    return rates[excitatory].mean(), rates[~excitatory].mean(), mean_cv(steps, cells)


def striate_statistics(report, data):
    if data["spikes_kept"] != data["spikes_total"]:
        raise Failure("Striate did not keep all its spikes")
    dt = report["params"]["dt"]
    excitatory = np.tile(np.repeat([True, False], data["cells_per_column"]), report["params"]["size"] ** 2)
    return statistics(np.rint(data["spike_times"] / dt), data["spike_cells"], excitatory, dt)


def compare(striate):
    import sheet_brian  # slow to import, and no other benchmark needs Brian2

    case = Case(striate, "sheet-asynchronous", {"ignition": IGNITION}, UNTIL)
    result = Comparison([], [], [])
    for form, threads in product(sheet_brian.FORMS, THREADS):
        peer_name = f"Brian2 {sheet_brian.b2.__version__} standalone, float32, {form}"
        report, data = case.arrays("--data", threads=threads)
        params = report["params"]
        program = sheet_brian.Program(form, params, UNTIL, threads)
        runs = []

        def peer():
            runs.append(program.run())
            return runs[-1].seconds / report["steps"]

        theirs, ours = best_in_turns(ROUNDS, peer, lambda: case.step_seconds(threads))
        best = min(runs, key=lambda run: run.seconds)
        excitatory = np.repeat([True, False], data["cells_per_column"] * params["size"] ** 2)
        result.races.append(Race(f"sheet step, {len(excitatory):,} cells", threads, peer_name, ours, theirs, TARGETS[form, threads]))
        pairs = zip(striate_statistics(report, data), statistics(best.steps, best.cells, excitatory, params["dt"]))
        for (name, tolerance), (our, their) in zip(TOLERANCES.items(), pairs):
            what = f"sheet: {name} on {threads} thread(s), {our:.3f} against {their:.3f} ({form}), relative"
            result.checks.append(Check(what, abs(our / their - 1), tolerance))
        result.notes.append(f"The {form} Brian2 on {threads} thread(s) spends {best.background_share:.0%} of its time on the background.")
    return result
