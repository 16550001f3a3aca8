"""The longrange step against SciPy."""

import time

import numpy as np
import scipy
from scipy import fft

from harness import Case, Comparison, Race, best_in_turns, field_check, orientation, require_whole_steps

SIZE = 256
UNTIL = 400  # τ: 200 steps
ROUNDS = 5
TARGET = 3

# A transform is good to about 2e-7, and the errors add up over the steps.
TOLERANCE = 1e-4


def flushed_exp(x):
    """Is zero where products in single precision would meet the slow subnormal numbers."""
    return np.where(x < -25, 0, np.exp(x))


class Peer:
    """dz/dt = r·z − (1 + ∇²/kc²)²·z + (1 − g)·|z|²·z − (2 − g)·(z·G∗|z|² + ½·z̄·G∗z²)

    A mode of linear rate λ keeps exp(λ·Δt) of itself, and gains (exp(λ·Δt) − 1)/λ of the cubic terms.
    """

    def __init__(self, params, z):
        size, g, dt = params["size"], params["g"], params["dt"]
        k = 2 * np.pi * fft.fftfreq(size)
        k2 = k[:, None] ** 2 + k**2
        rate = params["r"] - (1 - k2 * (params["spacing"] / (2 * np.pi)) ** 2) ** 2
        gaussian = flushed_exp(-k2 * (params["sigma"] * params["spacing"]) ** 2 / 2)
        # Complex tables spare NumPy a conversion in every product.
        self.keep = flushed_exp(rate * dt).astype(np.complex64)
        self.pull = (np.expm1(rate * dt) / rate).astype(np.complex64)
        # One filter gives both the local and the long-range term in |z|².
        self.of_power = ((1 - g) - (2 - g) * gaussian[:, : size // 2 + 1]).astype(np.complex64)
        self.of_square = (-(2 - g) / 2 * gaussian).astype(np.complex64)
        self.z = z.astype(np.complex64)
        self.modes = fft.fft2(self.z)
        self.conjugate, self.work = np.empty_like(self.z), np.empty_like(self.z)

    def step(self):
        z, conjugate, work = self.z, self.conjugate, self.work
        np.conjugate(z, out=conjugate)
        power = fft.rfft2(np.multiply(z, conjugate, out=work).real)
        power *= self.of_power
        saturation = fft.irfft2(power, z.shape, overwrite_x=True)

        square = fft.fft2(np.multiply(z, z, out=work), overwrite_x=True)
        square *= self.of_square
        cubic = fft.ifft2(square, overwrite_x=True)
        cubic *= conjugate
        z *= saturation
        cubic += z

        cubic = fft.fft2(cubic, overwrite_x=True)
        cubic *= self.pull
        self.modes *= self.keep
        self.modes += cubic
        np.copyto(z, self.modes)
        self.z = fft.ifft2(z, overwrite_x=True)


def compare(striate):
    case = Case(striate, "long-range-order", {"size": SIZE}, UNTIL)
    start = orientation(case.start())
    report, end = case.arrays("--save")
    require_whole_steps(report, end["state/draws"])
    steps, results = report["steps"], []

    def peer():
        state = Peer(report["params"], start)
        began = time.perf_counter()
        for _ in range(steps):
            state.step()
        results.append(state.z)
        return (time.perf_counter() - began) / steps

    theirs, ours = best_in_turns(ROUNDS, peer, case.step_seconds)
    race = Race(f"longrange step, {SIZE}×{SIZE}", 1, f"SciPy {scipy.__version__}, complex64", ours, theirs, TARGET)
    check = field_check(f"longrange: z after {steps} steps", orientation(end), results[-1], TOLERANCE)
    return Comparison([race], [check], [])
