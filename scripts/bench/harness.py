"""What the benchmarks share: running Striate, compiling C, and timing in turns."""

import hashlib
import json
import os
import platform
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BUILT = ROOT / "bin" / "bench"


class Failure(Exception):
    """A benchmark could not be run, or its two sides did not do the same work."""


@dataclass
class Race:
    """Each side's best time for a step, in seconds, and the least ratio that is wanted."""

    work: str
    threads: int
    peer: str
    ours: float
    theirs: float
    target: float


@dataclass
class Check:
    """How far two answers are apart, and how far they may be."""

    what: str
    difference: float
    tolerance: float

    @property
    def passed(self):
        return self.difference <= self.tolerance  # false for NaN


@dataclass
class Comparison:
    races: list
    checks: list
    notes: list


def say(text):
    print(f"bench: {text}", file=sys.stderr, flush=True)


def call(command, **options):
    """Returns a command's standard output."""
    command = [str(word) for word in command]
    try:
        done = subprocess.run(command, capture_output=True, text=True, **options)
    except OSError as error:
        raise Failure(f"cannot run {command[0]}: {error.strerror}") from error
    if done.returncode != 0:
        raise Failure(f"{' '.join(command)} ended with status {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def go_test(package, *flags, after=()):
    """Runs tests or benchmarks of a package in sim/internal, on one thread. The package's own flags come after it."""
    command = [os.environ.get("GO", "go"), "test", "-count", 1, "-cpu", 1, *flags, f"./sim/internal/{package}", *after]
    return call(command, cwd=ROOT, env={**os.environ, "CGO_ENABLED": "0"})


def processor():
    info = Path("/proc/cpuinfo")
    for line in info.read_text().splitlines() if info.exists() else []:
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()


def fingerprint(*inputs):
    """Names a build by its inputs, and by what -march=native means here."""
    target = call(["gcc", "-march=native", "-dM", "-E", "-x", "c", "-"], input="")
    return hashlib.sha256(repr((inputs, sorted(target.splitlines()))).encode()).hexdigest()[:12]


def compiled(name, *flags):
    """Returns the program made from NAME.c, and builds it if need be."""
    source = HERE / f"{name}.c"
    flags = ["-O3", "-march=native", "-Wall", "-Wextra", *flags]
    program = BUILT / f"{name}-{fingerprint(source.read_text(), flags)}"
    if not program.exists():
        BUILT.mkdir(parents=True, exist_ok=True)
        partial = program.with_suffix(".partial")
        call(["gcc", source, "-o", partial, *flags])
        partial.rename(program)
    return program


def best_in_turns(rounds, *sides):
    """Returns each side's least time. They take turns, so that a busy spell falls on all."""
    times = [[side() for side in sides] for _ in range(rounds)]
    return [min(column) for column in zip(*times)]


def field_check(what, ours, theirs, tolerance):
    """Holds the worst site's difference, as a share of the field's largest value."""
    difference = np.abs(ours - theirs).max() / np.abs(ours).max()
    return Check(f"{what}, worst site over largest value", float(difference), tolerance)


@dataclass
class Case:
    """A preset with some parameters changed, to be run until a time."""

    striate: Path
    preset: str
    settings: dict
    until: float

    def run(self, *flags, threads=1, through=()):
        """Returns the report of `striate run --json`. A later flag overrides an earlier one."""
        command = [*through, self.striate, "run", self.preset, "--json", "--until", self.until, "--threads", threads]
        for name, value in self.settings.items():
            command += ["--set", f"{name}={value}"]
        return json.loads(call([*command, *flags]))

    def step_seconds(self, threads=1):
        return step_seconds(self.run(threads=threads))

    def arrays(self, output, *flags, threads=1):
        """Returns the report, and the arrays that output, --data or --save, writes."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / {"--data": "run.npz", "--save": "run.striate"}[output]
            report = self.run(output, path, *flags, threads=threads)
            with np.load(path) as file:
                return report, dict(file)

    def start(self):
        return self.arrays("--save", "--until", 0)[1]


def step_seconds(report):
    return report["timing"]["step_seconds"] / report["steps"]


def require_whole_steps(report, taken):
    if taken != report["steps"]:
        raise Failure(f"Striate split its {report['steps']} steps into {taken}, which the peer does not do")


def orientation(snapshot):
    return snapshot["state/z_re"] + 1j * snapshot["state/z_im"]


def duration(seconds):
    for unit, size in ("s", 1), ("ms", 1e-3), ("µs", 1e-6):
        if seconds >= 0.9995 * size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds / 1e-9:.3g} ns"


def table(heads, rows):
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in [heads, *rows]]
    lines.insert(1, "|---" * len(heads) + "|")
    return "\n".join(lines)
