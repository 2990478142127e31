#!/usr/bin/python3
"""The figures of NEC decks by nec2c, as JSON. Usage: nec_decks.py DECK.nec... > nec2c.json

Widths are of the co-polar field: the stronger hand, in the planes φ = 0 (h) and 90° (e); or else the stronger linear
polarization, in its own H- and E-plane. Directivity is the gain on the axis over the average gain.
"""
import json, os, re, subprocess, sys, tempfile
import numpy as np


def run(cards, patterns):
    with tempfile.TemporaryDirectory() as work:
        open(f'{work}/in', 'w').write('\n'.join(cards + patterns + ['EN\n']))
        subprocess.run(['nec2c', '-i', f'{work}/in', '-o', f'{work}/out'], check=True)
        text = open(f'{work}/out').read()
    rows = [line.split() for line in text[text.index('RADIATION PATTERNS'):].split('\n')]
    table = np.array([row[:2] + row[-4:] for row in rows if len(row) in (11, 12) and re.fullmatch(r'-?\d+\.\d\d', row[0])], float)
    return text, table[:, 2] * np.exp(1j * np.radians(table[:, 3])), table[:, 4] * np.exp(1j * np.radians(table[:, 5]))


def width(levels, down):
    peak = levels.argmax()
    reach = 0
    for side in (levels[peak:], levels[peak::-1]):
        below = np.flatnonzero(side < levels[peak] - down)
        if not len(below): return None
        i = below[0]
        reach += i - (levels[peak] - down - side[i]) / (side[i - 1] - side[i])
    return round(reach, 2)


def figures(path):
    cards = [line.rstrip() for line in open(path) if line[:2] not in ('RP', 'EN', 'XQ', 'NE', 'NH')]
    text, theta, phi = run(cards, ['RP 0 37 37 1001 0 0 5 10'])
    x, y = theta[0], phi[0]
    right, left = abs(x + 1j * y), abs(x - 1j * y)
    circular = abs(right - left) / (right + left) > np.sqrt(2) - 1
    tilt = 90 if circular else np.degrees(np.arctan2(2 * (x * y.conjugate()).real, abs(x) ** 2 - abs(y) ** 2)) / 2
    power = (abs(theta) ** 2 + abs(phi) ** 2).reshape(37, 37)[:36].mean(0)
    mean = np.trapz(power * np.sin(np.radians(np.arange(0, 181, 5))), dx=np.radians(5)) / 2
    _, theta, phi = run(cards, [f'RP 0 361 2 1000 -180 {tilt - 90:.3f} 1 90'])
    co = theta + (1j if right > left else -1j) * phi if circular else np.concatenate([phi[:361], theta[361:]])
    levels = 20 * np.log10(abs(co) + 1e-12).reshape(2, 361)
    source = text[text.index('ANTENNA INPUT PARAMETERS'):].split('\n')[3].split()
    return {
        'averageGain': float(re.search(r'AVERAGE POWER GAIN:\s*(\S+)', text)[1]),
        'efficiency': float(re.search(r'EFFICIENCY\s*=\s*(\S+)', text)[1]) / 100,
        'impedanceOhm': {'re': float(source[6]), 'im': float(source[7])},
        'directivityDbi': round(10 * np.log10(power[0] / mean), 3),
        'polarization': 'circular' if circular else 'linear',
        **({'hand': 'right' if right > left else 'left', 'axialRatioDb': round(20 * np.log10((right + left) / abs(right - left)), 3)} if circular else {}),
        'planes': {name: {'width3dbDeg': width(cut, 3), 'width10dbDeg': width(cut, 10)} for name, cut in zip('he', levels)},
    }


print(json.dumps({os.path.basename(path): figures(path) for path in sys.argv[1:]}))
