"""The coupled landau step against C with FFTW."""

import tempfile
from pathlib import Path

import numpy as np

from harness import Case, Comparison, Failure, Race, best_in_turns, call, compiled, field_check, orientation, require_whole_steps

SIZE = 200
UNTIL = 25  # τ: 1,000 steps
ROUNDS = 15
TARGETS = {1: 1.3, 2: 2.2}  # by Striate's threads

# Rounding is amplified wherever a wall is about to move: the worst site is some 1e-5 from
# a double-precision run after 100 steps, and 1e-3 after 1,000. So the fields are compared
# early, as soon as the bands have saturated and every term is at work.
CHECKED_UNTIL = 2.5  # τ
TOLERANCE = 2e-4


def on_torus(q, r, size):
    """Places the site with axial coordinates (q, r) in a plainly periodic N/2 × 2N array.

    N offset rows of N sites repeat along (N, 0) and (−N/2, N), so a shear into N × N
    leaves a twist of half a row. This map sends both periods to zero for any even N.
    """
    return q % (size // 2), (r + 2 * q) % (2 * size)


def places(size):
    """Returns where on the torus each of Striate's sites lies."""
    row, col = np.indices((size, size))
    where = on_torus(col - row // 2, row, size)
    if size % 2 or len(np.unique(where[0] * 2 * size + where[1])) != size * size:
        raise Failure(f"a hexagonal sheet of size {size} does not close up into a torus")
    return where


def eye_kernel(params):
    """Returns K on the torus, such that K∗m = r·m + B[m] for the wide kernel."""
    size, reach = params["size"], params["range"]
    q, r = np.mgrid[-reach : reach + 1, -reach : reach + 1]
    shell = np.max(np.abs([q, r, q + r]), axis=0)
    weights = np.select([shell == 0, shell <= reach // 2, shell <= reach], [0, params["ks"], params["kl"]])
    weights[reach, reach] = params["linear"] - weights.sum()
    kernel = np.zeros((size // 2, 2 * size))
    np.add.at(kernel, on_torus(q, r, size), weights)
    return kernel


def compare(striate):
    case = Case(striate, "coupled-maps", {"size": SIZE}, UNTIL)
    start = case.start()
    report, end = case.arrays("--save")
    require_whole_steps(report, end["state/substeps"])
    params = report["params"]
    checked_steps = round(CHECKED_UNTIL / params["dt"])

    row, col = places(SIZE)
    kernel = eye_kernel(params)
    given = np.empty((4, *kernel.shape), np.float32)
    given[0] = kernel
    given[1:, row, col] = [start[f"state/{name}"] for name in ("m", "z_re", "z_im")]
    shape = f"-DROWS={kernel.shape[0]}", f"-DCOLS={kernel.shape[1]}"
    program = compiled("landau", *shape, "-ffp-contract=fast", "-lfftw3f", "-lm")

    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder) / "in", Path(folder) / "out"
        given.tofile(source)

        def peer(steps=report["steps"]):
            return float(call([program, steps, params["dt"], params["gamma"], params["ks_z"], source, result])) / steps

        sides = [lambda threads=threads: case.step_seconds(threads) for threads in TARGETS]
        theirs, *ours = best_in_turns(ROUNDS, peer, *sides)
        peer(checked_steps)
        m, re, im = np.fromfile(result, np.float32).reshape(3, *kernel.shape)[:, row, col]

    races, checks = [], []
    for (threads, target), seconds in zip(TARGETS.items(), ours):
        races.append(Race(f"landau step, {SIZE}×{SIZE}", threads, "C with FFTW, one thread", seconds, theirs, target))
        fields = case.arrays("--save", "--until", CHECKED_UNTIL, threads=threads)[1]
        after = f"after {checked_steps} steps on {threads} thread(s)"
        checks.append(field_check(f"landau: m {after}", fields["state/m"], m, TOLERANCE))
        checks.append(field_check(f"landau: z {after}", orientation(fields), re + 1j * im, TOLERANCE))
    return Comparison(races, checks, [])
