"""The noise radiometer of docs/reference/radios.md in numpy: the peer for the benchmark and for the tests.

radiometer.py FILE cu8|ci16_le BINS FRAMES prints each block's level in dBFS, and the seconds that they took.
"""
import json
import sys
import time

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view as windows

try:
    from scipy.fft import fft  # Single precision, and so the faster.
except ImportError:
    from numpy.fft import fft

FORMATS = {'cu8': ('u1', 127.5, 128), 'ci16_le': ('<i2', 0, 32768)}
BAND = 0.9
# Samples at a time, so that the arrays stay in the cache. This was the fastest of 2**14 to 2**17.
CHUNK = 2**16


def middle(values):
    half = values.shape[-1] // 2
    return np.partition(values, half)[..., half]


def widen(marks, reach):
    return np.convolve(marks, np.ones(2 * reach + 1), 'same') > 0


def spectrogram(stored, zero, scale, bins, frames):
    hop = bins // 2
    window = (np.sin(np.pi * np.arange(bins) / bins) ** 2).astype('f4')
    window = np.repeat(window / np.float32(np.sqrt(bins * np.sum(window**2))), 2)
    powers = np.empty((frames, bins), 'f4')
    peaks, clipped = np.empty(frames, 'f4'), np.zeros(frames)
    step = CHUNK // hop
    for first in range(0, frames, step):
        part = slice(first, min(frames, first + step))
        values = stored[first * bins : (part.stop + 1) * bins].astype('f4')
        values -= zero
        values *= 1 / scale
        squares = values * values
        energy = squares[::2] + squares[1::2]
        pairs = energy[::2] + energy[1::2]
        peaks[part] = windows(pairs[:-1] + pairs[1:], hop - 1)[:: hop // 2].max(axis=1)
        by_hop = np.bincount(np.flatnonzero(squares >= 0.99**2) // bins, minlength=len(values) // bins)
        clipped[part] = by_hop[:-1] + by_hop[1:]
        spectra = np.ascontiguousarray(fft((windows(values, 2 * bins)[::bins] * window).view('c8')), 'c8').view('f4')
        spectra *= spectra
        np.add(spectra[:, ::2], spectra[:, 1::2], out=powers[part])
    return powers, peaks, clipped


def excise(powers, kept):
    count, bins = kept.sum(), powers.shape[1]
    spectrum = np.fft.fftshift(kept.astype('f4') @ powers).astype('f8') / count
    reach = min(20, bins // 8)
    baseline = middle(windows(np.pad(spectrum, reach, 'wrap'), 2 * reach + 1))
    spurs = spectrum > max(1.1, 1 + 5 / np.sqrt(count) + 9 / count) * baseline
    spurs[bins // 2] = True
    return spectrum, ~widen(spurs, 2)


def level(stored, zero, scale, bins, frames):
    powers, peaks, clipped = spectrogram(stored, zero, scale, bins, frames)
    edge = round(bins * (1 - BAND) / 2)
    band = np.pad(np.ones(bins - 2 * edge, bool), edge)
    kept = peaks <= 2.2 * middle(peaks)
    spectrum, clear = excise(powers, kept)
    by_frame = powers @ np.fft.ifftshift(clear & band).astype('f4')
    center = middle(by_frame)
    bursts = kept & (by_frame > center + 5 * 1.4826 * middle(np.abs(by_frame - center)))
    if bursts.any():
        kept &= ~widen(bursts, 1)
        spectrum, clear = excise(powers, kept)
    if clipped[kept].mean() > 1e-3 * 2 * bins:
        return None
    good, bad = np.flatnonzero(clear), np.flatnonzero(band & ~clear)
    places = np.searchsorted(good, bad)
    for place in np.unique(places):
        sides = [side for side in (good[max(0, place - 8) : place], good[place : place + 8]) if len(side)]
        gap = bad[places == place]
        spectrum[gap] = np.interp(gap, [side.mean() for side in sides], [spectrum[side].mean() for side in sides])
    return 10 * np.log10(spectrum[band].sum())


def main(path, name, bins, frames):
    dtype, zero, scale = FORMATS[name]
    count, levels = (frames + 1) * bins, []
    start = time.perf_counter()
    with open(path, 'rb') as file:
        while len(stored := np.fromfile(file, dtype, count)) == count:
            levels.append(level(stored, zero, scale, bins, frames))
    print(json.dumps({'levelsDb': levels, 'seconds': time.perf_counter() - start}))


main(sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4]))
