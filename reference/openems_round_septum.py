#!/usr/bin/python3
"""A stepped septum in a matched round tube, by openEMS (FDTD). Usage: openems_round_septum.py OUT.csv [key=value ...]; keys as in DEFAULTS, mm and MHz.

`steps` and the columns are those of openems_septum.py, with heights from the bottom of the tube. `cells` counts across the tube, a wavelength;
cells are `edge` times smaller at the septum's edges.
"""
import os, sys
import numpy as np
from openems_tube import LIGHT, Mode, Model, lines, middles, round_tube, settings, write

DEFAULTS = dict(mhz='1296', tube='164', thickness='2', steps='78.2x21,59.9x46.6,60.8x78.8,23.4x128.6', cells='40', edge='4', threads='1')
p, out = settings(DEFAULTS), os.path.abspath(sys.argv[1])
mhz, d, t, cells = (float(p[k]) for k in ('mhz', 'tube', 'thickness', 'cells'))
lengths, heights = np.array([[float(v) for v in s.split('x')] for s in p['steps'].split(',')]).T
lam, r = LIGHT / mhz, d / 2
h, along, fine = lam / cells, lam / 30, lam / cells / float(p['edge'])
risers, tops = -np.concatenate([[0], np.cumsum(lengths)]), heights - r
back, front = risers[-1] - .6 * lam - 12 * along, lam + 9 * along
x = lines([-r, -t / 2, t / 2, r], [-t / 2, t / 2], fine, h)
y = lines([-r, *tops, r], tops, fine, h)
z = lines([back, *risers, front], risers, fine, along)
air, x, y = round_tube(x, y, r, (r / 2, max(r / 2, *abs(tops))))

model = Model(mhz, x, y, z, ['PEC'] * 4 + ['PML_8'] * 2, min(fine, t))
model.fill(~air, x, y, lambda x0, x1, y0, y1: model.box([x0, y0, back], [x1, y1, front]))
for at, top in zip(risers, [*tops, r]):
    model.box([-t / 2, -r, back], [t / 2, top, at])
model.drive(t / 2, r, d, z[10])
behind = model.watch([risers[-1] - lam * s for s in (.2, .35, .5)])
ahead = model.watch([lam * s for s in (.3, .45, .6)])
model.run(int(p['threads']))

halves = [Mode(x, y, air & (side * middles(x) > t / 2)[:, None], 0) for side in (1, -1)]
(sent, s11), (_, s21) = (model.waves(mode, behind) for mode in halves)
normal, parallel = (model.waves(Mode(x, y, air, axis), ahead)[0] / sent for axis in (0, 1))
right, left = abs(normal + 1j * parallel), abs(normal - 1j * parallel)
write(out, p, dict(mhz=model.f / 1e6, reflection=abs(s11 / sent), coupling=abs(s21 / sent), axial_ratio_db=20 * np.log10((right + left) / abs(right - left)),
                   normal=abs(normal), parallel=abs(parallel), phase_difference_deg=abs(np.angle(parallel / normal, 1))))
