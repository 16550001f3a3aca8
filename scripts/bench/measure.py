"""Measuring an imaged map against plain SciPy, and the time and memory of a large map and of 2 GB of trials."""

import json
import os
import tempfile
import time
from pathlib import Path

import numpy as np
import scipy.special
from scipy import fft

from harness import Check, Comparison, Race, call, duration

SIZE, PERIOD = 1024, 45
LARGE_SIZE, LARGE_PERIOD = 2048, 90
TURNS, ROUNDS = 3, 5
TARGET = 60

# The trials: conditions, trials of each, frames of each, and pixels a side, at two bytes a pixel.
TRIALS = 8, 26, 20, 512, 512


def made_map(size, period, noise):
    """Filtered noise with a mean square of 1, under pixel noise."""
    random = np.random.default_rng(1)

    def white():
        return (random.normal(size=(size, size)) + 1j * random.normal(size=(size, size))) / np.sqrt(2)

    z = fft.ifft2(white() * np.exp(-((frequencies(size) * period - 1) / 0.24) ** 2))
    return z / np.sqrt(np.mean(np.abs(z) ** 2)) + noise * white()


def frequencies(size):
    return np.hypot(*np.meshgrid(fft.fftfreq(size), fft.fftfreq(size)))


def low_pass(z, wavelength):
    """A Fermi filter, divided by the equally filtered field of view."""
    size = len(z)
    padded = (fft.next_fast_len(size + int(4 * wavelength)),) * 2
    gain = scipy.special.expit((1 - frequencies(padded[0]) * wavelength) / 0.05)
    smoothed, weights = (fft.ifft2(fft.fft2(part, padded) * gain)[:size, :size] for part in (z, np.ones(z.shape)))
    return smoothed / weights.real


def count_pinwheels(z):
    corners = z[:-1, :-1], z[:-1, 1:], z[1:, 1:], z[1:, :-1]
    turns = sum(np.angle(corners[(k + 1) % 4] / corners[k]) for k in range(4))
    return np.count_nonzero(np.abs(turns) > np.pi)


def spectral_spacing(z):
    power, f = np.abs(fft.fft2(z - z.mean())) ** 2, frequencies(len(z))
    rings = np.rint(f * len(z)).astype(int).ravel()
    radial = np.bincount(rings, power.ravel()) / np.bincount(rings)
    peak = radial.argmax() / len(z)
    near = (f >= 0.5 * peak) & (f <= 1.5 * peak)
    return power[near].sum() / (f * power)[near].sum()


def wavelet_spacing(z, guess):
    """Morlet wavelets at 16 periods and in 16 directions, on the real and the imaginary part."""
    size = len(z)
    padded = fft.next_fast_len(size + int(6 * guess))
    f, periods = fft.fftfreq(padded), guess * 2 ** ((np.arange(16) - 6) / 8)
    weighted, weights = 0, 0
    for part in z.real, z.imag:
        waves, answers = fft.fft2(part - part.mean(), (padded, padded)), np.zeros((16, size, size))
        for answer, period in zip(answers, periods):
            for angle in np.pi * np.arange(16) / 16:
                down, across = (np.exp(-((7 * (f * period - centre)) ** 2) / 2) for centre in (np.sin(angle), np.cos(angle)))
                answer += period * np.abs(fft.ifft2(waves * np.outer(down, across))[:size, :size])
        top = answers.argmax(axis=0)
        left, height, right = (np.take_along_axis(answers, np.clip(top + k, 0, 15)[None], 0)[0] for k in (-1, 0, 1))
        scale = top + np.where((top > 0) & (top < 15), (left - right) / (2 * (left - 2 * height + right)), 0)
        weighted, weights = weighted + height * guess * 2 ** ((scale - 6) / 8), weights + height
    return np.mean(weighted / weights)


def peer(path, shortest, longest):
    """Does only the filters and the estimators, given the band. Striate also chooses the band, checks the map and gives intervals."""
    z = np.load(path).astype(complex)
    z = low_pass(z - low_pass(z, longest), shortest)
    spacing = spectral_spacing(z)
    return {"pinwheels": count_pinwheels(z), "column_spacing": spacing, "wavelet_spacing": wavelet_spacing(z, spacing)}


def measured(striate, path, *flags, rounds=ROUNDS):
    """Returns the measures, and the least time and the greatest memory, in MB, of the whole command."""
    times, memories, usage = [], [], path.with_suffix(".usage")
    for _ in range(rounds):
        began = time.perf_counter()
        report = json.loads(call(["/usr/bin/time", "-f", "%M", "-o", usage, striate, "measure", path, "--json", *flags]))
        times.append(time.perf_counter() - began)
        memories.append(int(usage.read_text()) * 1024 / 1e6)
    return report["measures"], min(times), max(memories)


def write_trials(path, z):
    """Writes reflectance in a camera's counts, in which the map is a thousandth of the light from frame 6 on."""
    random, trials = np.random.default_rng(2), np.lib.format.open_memmap(path, "w+", np.uint16, TRIALS)
    for condition, repeats in enumerate(trials):
        response = 30 * (z * np.exp(-2j * np.pi * condition / len(trials))).real
        for frames in repeats:
            frames[:] = 30000 + random.integers(-150, 151, frames.shape, np.int16)
            frames[5:] -= np.rint(response + 100).astype(np.uint16)
    trials.flush()


def compare(striate):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "map.npy"
        np.save(path, made_map(SIZE, PERIOD, 0.3).astype(np.complex64))
        our_times, their_times = [], []
        for _ in range(TURNS):
            ours, seconds, _ = measured(striate, path)
            began = time.perf_counter()
            theirs = peer(path, ours["band_low"], ours["band_high"])
            our_times.append(seconds)
            their_times.append(time.perf_counter() - began)
        work = f"measure, {SIZE}×{SIZE}, whole command"
        race = Race(work, os.cpu_count(), f"SciPy {scipy.__version__}, plain", min(our_times), min(their_times), TARGET)
        checks = [Check(f"measure: {name}, relative", abs(ours[name] / value - 1), 0.005) for name, value in theirs.items()]

        np.save(path, made_map(LARGE_SIZE, LARGE_PERIOD, 0.3).astype(np.complex64))
        _, seconds, memory = measured(striate, path)
        notes = [f"A map of {LARGE_SIZE}×{LARGE_SIZE} with a spacing of {LARGE_PERIOD} pixels takes {duration(seconds)} and {memory:.0f} MB."]

        z = made_map(TRIALS[-1], PERIOD, 0)
        write_trials(path, z)
        flags = "--axes", "condition,trial,frame,y,x", "--angles", "0:22.5:157.5", "--baseline", "1:5", "--response", "8:20", "--signal", "darkens"
        ours, seconds, memory = measured(striate, path, *flags, rounds=2)
        notes.append(f"{path.stat().st_size / 1e9:.1f} GB of trials take {duration(seconds)} and {memory:.0f} MB, with their resampling.")
        checks.append(Check("measure: pinwheels from the trials, relative to the true count", abs(ours["pinwheels"] / count_pinwheels(z) - 1), 0.03))
    return Comparison([race], checks, notes)
