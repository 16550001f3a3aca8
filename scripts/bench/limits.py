"""The table of what one core of this machine can do at most, as limits.c measures it."""

from harness import call, compiled, duration, table

LEVELS = {"L1": "L1", "L2": "L2", "L3": "L3", "memory": "main memory"}
PAGES = {"small": "ordinary pages", "huge": "huge pages if granted"}


def size(count):
    for unit, shift in ("GiB", 30), ("MiB", 20), ("KiB", 10):
        if count >= 1 << shift:
            return f"{count / (1 << shift):g} {unit}"
    return f"{count} bytes"


def survey(_striate):
    lines = map(str.split, call([compiled("limits", "-ffp-contract=fast")]).splitlines())
    found = {name: (int(count), float(value)) for name, count, value in lines}
    width, flops = found["fma"]
    rows = [("Single-precision FMA", f"{8 * width}-bit registers", f"{flops / 1e9:.0f} Gflop/s")]
    for kind in "read", "copy":
        for level, title in LEVELS.items():
            count, rate = found[f"{kind}-{level}"]
            rows.append((f"{kind.title()}, {title}", size(count), f"{rate / 1e9:.1f} GB/s"))
    for pages, title in PAGES.items():
        count, seconds = found[f"latency-{pages}"]
        rows.append((f"Dependent random access, {title}", size(count), duration(seconds)))
    note = "An FMA counts as two flops. A copy counts the bytes read and the bytes written."
    return "\n\n".join(["## Limits of one core", table(["Limit", "Working set", "Best"], rows), note])
