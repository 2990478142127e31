#!/usr/bin/python3
"""Tables of each round feed in a dish, from which the virtual sky takes its standing wave.

Usage: standing_wave.py WAVELENGTHS [FEED...]
It writes standing-wave/FEED-WAVELENGTHS.csv for a dish that many wavelengths across, with the f/D of the feed's profile.
The columns are those of feed_in_dish.py. The places lie a ninth of a wavelength apart, about the best focus.
"""
import json
import re
import sys
from pathlib import Path

import numpy as np

import feed_in_dish as whole

HERE = Path(__file__).parent
FEEDS = ['three-rings', 've4ma', 'dual-mode', 'super-ve4ma', 'can', 'cone', 'corrugated', 'horn']
FIGURES = {name: figures for path in HERE.glob('round/**/figures.json') for name, figures in json.loads(path.read_text()).items()}
PLACES = np.arange(-6, 7) / 9
# Six steps to a lobe suffice up to 20 wavelengths.
whole.THETA = np.radians(np.arange(0, 180.01, .5))


def describe(name):
    """The profile, its frequency, its f/D and its best focus. A round cone with the same beam stands in for the square horn."""
    if name == 'horn':
        return HERE / 'dish' / 'cone-5m.txt', 1296, .4, -12
    profile = HERE / 'round' / f'{name}.txt'
    mhz, f_over_d = map(float, re.search(r'mhz=(\S+) fd=(\S+)', profile.read_text()).groups())
    return profile, mhz, f_over_d, FIGURES[f'{name}.csv']['dish']['bestFocusMm']


def table(name, wavelengths):
    profile, mhz, f_over_d, best_mm = describe(name)
    k, sky, diameter = whole.wavenumber(mhz), whole.clear_sky(.033), 2 * np.pi * wavelengths
    feed = whole.Feed.of_profile([wall * k for wall in whole.read_profile(profile)], cells=10)
    dish = whole.Body.of_dish(diameter, diameter * f_over_d, cells=12)
    alone, own = whole.full_wave(feed)
    yield f'# mhz={mhz:g} diameter={diameter / k / 1000:.6f} fd={f_over_d:g} elevation=45'
    yield 'focus_mm,gain_dbi,antenna_k,return_db,optics_gain_dbi,optics_antenna_k'
    for focus in best_mm * k + 2 * np.pi * PLACES:
        field, reflection = whole.full_wave(feed, dish, focus)
        optics = whole.physical_optics(alone, diameter, diameter * f_over_d, focus)
        returned = abs((reflection - own) / (1 - np.conj(own) * reflection))
        row = (focus / k, whole.beam_figures(field)['gainDbi'], whole.antenna_k(field, 45, sky), 20 * np.log10(returned),
               whole.beam_figures(optics)['gainDbi'], whole.antenna_k(optics, 45, sky))
        yield ','.join(f'{value:.3f}' for value in row)


if __name__ == '__main__':
    for name in sys.argv[2:] or FEEDS:
        text = '\n'.join(table(name, float(sys.argv[1]))) + '\n'
        (HERE / 'standing-wave' / f'{name}-{sys.argv[1]}.csv').write_text(text)
