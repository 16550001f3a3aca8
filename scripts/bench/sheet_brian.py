"""The spiking sheet in Brian2's compiled standalone mode, on the equations of docs/spiking.md.

It comes in two forms: the plain one, with the idioms and flags of Brian2's manual, and one tuned by hand.
"""

import json
from dataclasses import dataclass

import brian2 as b2
import numpy as np
from brian2 import Hz, ms, mV, nS, pA, pF

from harness import BUILT, HERE, call, fingerprint, say

CELLS_E, CELLS_I = 80, 20  # in a column
ATTACHED_SHARE = 0.2  # of a column's cells, to its ignition train

# Euler's method on this dv/dt is the semi-implicit step.
SLOPE = "(gL*(EL - v) + gL*DT*exp((v - VT)/DT) - w + ge*(Ee - v) + gi*(Ei - v))/(C + step*(gL + ge + gi))"
CURRENTS = """
dw/dt = (a*(v - EL) - w)/tau_w : amp
dge/dt = -ge/tau_e : siemens
dgi/dt = -gi/tau_i : siemens
"""
RESET = "v = EL; w += b*int(i < count_e)"

# The tuned refractory period is a countdown, since "unless refractory" puts exp under a
# branch and the loop is then scalar.
TUNED_EQUATIONS = f"""
dv/dt = int(wait < 0*ms)*{SLOPE} : volt
dwait/dt = -1 : second
next_input : integer
{CURRENTS}
"""

# PoissonInput draws a number for every cell in every step. Drawing the geometric
# gaps between a cell's inputs gives the same train with one number an input.
GAP = "1 + int(log(1 - rand())/log_no_input)"

# Brian2's own flags include -fno-finite-math-only, which keeps exp from being vectorised.
PLAIN_FLAGS = list(b2.prefs.codegen.cpp.extra_compile_args_gcc)
TUNED_FLAGS = ["-w", "-O3", "-ffast-math", "-march=native", "-mprefer-vector-width=512", "-std=c++11"]


@dataclass
class Run:
    seconds: float  # of the run loop
    background_share: float  # of those seconds
    steps: np.ndarray  # of each spike
    cells: np.ndarray  # of each spike; all E cells come before all I cells


def wire(rng, size, sigma, lateral, senders, first):
    """Draws the synapses of one type of cell, whose numbers start at first, sorted by sender.

    Each pair is joined with p = l·exp(−d²/2σ²)/Z for columns d ≤ σ apart on the torus.
    """
    reach = np.arange(-int(sigma), int(sigma) + 1)
    offsets = [(dx, dy) for dx in reach for dy in reach if np.hypot(dx, dy) <= sigma]
    kernel = np.array([np.exp(-(dx * dx + dy * dy) / (2 * sigma**2)) for dx, dy in offsets])
    columns, per_column = size * size, CELLS_E + CELLS_I
    pairs = columns * senders * per_column
    found = []
    for (dx, dy), p in zip(offsets, np.minimum(1, lateral * kernel / kernel.sum())):
        drawn = rng.choice(pairs, rng.binomial(pairs, p), replace=False, shuffle=False)
        sender, place = np.divmod(drawn, per_column)
        y, x = np.divmod(sender // senders, size)
        column = (y + dy) % size * size + (x + dx) % size
        target = np.where(place < CELLS_E, column * CELLS_E + place, columns * CELLS_E + column * CELLS_I + place - CELLS_E)
        found.append((sender << 32 | target)[sender + first != target])
    found = np.sort(np.concatenate(found))
    return (found >> 32).astype(np.int32), found.astype(np.int32)


def plain_cells(count, params, **options):
    """Returns the cells, and whatever else gives them their background."""
    cells = b2.NeuronGroup(count, f"dv/dt = {SLOPE} : volt (unless refractory){CURRENTS}", reset=RESET, refractory=2.5 * ms, **options)
    background = b2.PoissonInput(cells, "ge", 1, params["background"] * Hz, 6 * nS)
    return cells, [background]


def tuned_cells(count, _params, **options):
    events = {"background": "next_input <= t_in_timesteps"}
    cells = b2.NeuronGroup(count, TUNED_EQUATIONS, reset=f"{RESET}; wait = hold", events=events, **options)
    cells.run_on_event("background", f"ge += g_input; next_input += {GAP}")
    cells.wait = -1 * ms
    cells.next_input = f"{GAP} - 1"
    return cells, []


FORMS = {"tuned": (tuned_cells, TUNED_FLAGS), "plain": (plain_cells, PLAIN_FLAGS)}


def network(make_cells, params, rng):
    """Returns the network and its spike monitor."""
    size, columns = params["size"], params["size"] ** 2
    count_e = columns * CELLS_E
    constants = dict(
        C=200 * pF, gL=10 * nS, EL=-60 * mV, VT=-50 * mV, DT=2.5 * mV, Vcut=-40 * mV,
        a=1 * nS, tau_w=600 * ms, Ee=0 * mV, Ei=-80 * mV, tau_e=5 * ms, tau_i=10 * ms,
        b=params["adaptation"] * pA, gE=params["gE"] * nS, gI=params["gI"] * nS, g_input=6 * nS,
        step=params["dt"] * ms, count_e=count_e, ignition=params["ignition"] * ms,
        hold=(2.5 - 1.5 * params["dt"]) * ms,  # v next moves in the step 2.5 ms after its spike
        log_no_input=np.log1p(-params["background"] * params["dt"] / 1000),
    )
    count = columns * (CELLS_E + CELLS_I)
    cells, background = make_cells(count, params, method="euler", namespace=constants, name="cells", threshold="v > Vcut")
    cells.v = "EL + (VT - EL)*rand()"

    def synapses(name, source, effect, senders, targets, **options):
        made = b2.Synapses(source, cells, on_pre=effect, namespace=constants, name=name, **options)
        made.connect(i=senders, j=targets)
        return made

    delay = params["dt"] * ms
    wiring_e = wire(rng, size, params["sigma_e"], params["lateral"], CELLS_E, 0)
    wiring_i = wire(rng, size, params["sigma_i"], params["lateral"], CELLS_I, count_e)
    excitation = synapses("excitation", cells[:count_e], "ge_post += gE", *wiring_e, delay=delay)
    inhibition = synapses("inhibition", cells[count_e:], "gi_post += gI", *wiring_i, delay=delay)

    trains = b2.PoissonGroup(columns, "5000*Hz*int(t < ignition)", namespace=constants, name="trains")
    column_of = np.concatenate([np.repeat(np.arange(columns), count) for count in (CELLS_E, CELLS_I)])
    attached = np.flatnonzero(rng.random(len(cells)) < ATTACHED_SHARE)
    ignite = synapses("ignite", trains, "ge_post += g_input", column_of[attached], attached)

    spikes = b2.SpikeMonitor(cells, name="spikes")
    return b2.Network(cells, *background, excitation, inhibition, trains, ignite, spikes), spikes


def build(folder, form, params, until, threads):
    """Compiles the program, and returns the files in which it will leave its spikes."""
    make_cells, flags = FORMS[form]
    b2.set_device("cpp_standalone", build_on_run=False)
    b2.device.reinit()
    b2.device.activate(build_on_run=False)
    b2.prefs.core.default_float_dtype = np.float32
    b2.prefs.codegen.cpp.extra_compile_args_gcc = flags
    b2.prefs.devices.cpp_standalone.extra_make_args_unix = ["-j2"]
    # Zero leaves OpenMP out, which is faster than a team of one.
    b2.prefs.devices.cpp_standalone.openmp_threads = threads if threads > 1 else 0
    b2.defaultclock.dt = params["dt"] * ms
    b2.seed(1)
    net, spikes = network(make_cells, params, np.random.default_rng(1))
    # Profiling reads the clock some twenty times in a step, which is lost in the step's length.
    net.run(until * ms, namespace={}, profile=True)
    b2.device.build(directory=str(folder), run=False, with_output=False)
    recorded = {name: spikes.variables[name] for name in "ti"}
    return {name: [b2.device.get_array_filename(v), np.dtype(v.dtype).name] for name, v in recorded.items()}


class Program:
    """The compiled sheet in one of FORMS, for Striate's parameters, a length of run in ms and a number of threads."""

    def __init__(self, form, params, until, threads):
        source = (HERE / "sheet_brian.py").read_text()
        self.folder = BUILT / f"brian-{form}-{threads}-{fingerprint(source, params, until, b2.__version__)}"
        self.dt = params["dt"]
        index = self.folder / "spikes.json"
        if not index.exists():
            say(f"compiling Brian2's {form} sheet for {threads} thread(s), which is done once")
            index.write_text(json.dumps(build(self.folder, form, params, until, threads)))
        self.files = json.loads(index.read_text())

    def run(self):
        call([self.folder / "main"], cwd=self.folder)
        results = self.folder / "results"
        seconds = float((results / "last_run_info.txt").read_text().split()[0])
        parts = [line.split() for line in (results / "profiling_info.txt").read_text().splitlines()]
        background = sum(float(spent) for name, spent in parts if "background" in name or "poissoninput" in name)
        times, cells = (np.fromfile(self.folder / self.files[name][0], self.files[name][1]) for name in "ti")
        return Run(seconds, background / seconds, np.rint(times * 1000 / self.dt).astype(int), cells)
