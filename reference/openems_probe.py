#!/usr/bin/python3
"""A probe in one half of a septum feed, by openEMS (FDTD). Usage: openems_probe.py OUT.csv [key=value ...]; keys as in DEFAULTS, mm and MHz.

The probe is the center conductor of a 50 Ω air line that enters through the wall opposite the septum, `back` from the back wall. `guide` is the
side of a square tube or the diameter of a round one. A wave comes down the half guide and the line is matched; nothing is lost, so the line sees
a reflection of the same size. Its phase is that of E in the guide, at the probe's axis. `across` counts cells on the probe's diameter.
"""
import os, sys
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve
from openems_tube import LIGHT, Mode, Model, lines, middles, round_tube, settings, write

DEFAULTS = dict(mhz='1296', shape='square', guide='144.9', thickness='1.85', length='44', diameter='6', back='43', cells='24', across='5', threads='1')
p, out = settings(DEFAULTS), os.path.abspath(sys.argv[1])
mhz, a, t, length, d, back, cells = (float(p[k]) for k in ('mhz', 'guide', 'thickness', 'length', 'diameter', 'back', 'cells'))
lam, wall = LIGHT / mhz, a / 2
h, fine, outer = lam / cells, d / float(p['across']), d / 2 * np.exp(50 / 59.96)
tip, end, front = wall - length, wall + 11 * d / 2, .85 * lam + 11 * h
core = (np.arange(2 * np.ceil(outer / fine) + 1) - np.ceil(outer / fine)) * fine


def coax(trim):
    """The cells of the rod and of the line's wall, and the impedance between them. A staircase acts as if it reached `trim` further."""
    distance = np.hypot(middles(core)[:, None], middles(core))
    rod, shield = distance < d / 2 - trim, distance > outer + trim
    corners = lambda solid, rim: (lambda s: s[1:, 1:] | s[1:, :-1] | s[:-1, 1:] | s[:-1, :-1])(np.pad(solid, 1, constant_values=rim)).ravel()
    live, n = corners(rod, False), len(core)
    free = ~(live | corners(shield, True))
    step = sparse.diags([-1, 1], [0, 1], (n - 1, n))
    laplace = sparse.kronsum(step.T @ step, step.T @ step).tocsr()
    volts = live * 1.
    volts[free] = spsolve(laplace[free][:, free], -(laplace @ volts)[free])
    return rod, shield, 376.73 / (volts @ laplace @ volts)


rod, shield, ohms = min((coax(trim) for trim in np.linspace(0, .6 * fine, 25)), key=lambda c: abs(c[2] - 50))
print('the line has', ohms, 'ohms')
across = h / 2 if p['shape'] == 'round' else h
inside = lines([t / 2, tip, wall], [tip, wall], fine, across)
y = lines([-wall, *core, wall], core, fine / .85, across)
z = lines([-back, *core, front], core, fine / .85, h)
air = np.ones((len(inside) - 1, len(y) - 1), bool)
if p['shape'] == 'round':
    air, both, y = round_tube(np.concatenate([-inside[::-1], inside]), y, wall, (max(tip, wall / 2), wall / 2))
    air, inside = air[len(inside):], both[len(inside):]
x = np.concatenate([inside, lines([wall, end], [wall], fine, d / 2)[1:]])

model = Model(mhz, x, y, z, ['PEC', 'PML_8', 'PEC', 'PEC', 'PEC', 'PML_8'], fine)
model.fill(~air, inside, y, lambda x0, x1, y0, y1: model.box([x0, y0, -back], [x1, y1, front]))
for solid, start in ((rod, tip), (shield, wall)):
    model.fill(solid, core, core, lambda y0, y1, z0, z1: model.box([start, y0, z0], [end, y1, z1]))
for y0, y1, z0, z1 in ((-wall, core[0], -back, front), (core[-1], wall, -back, front), (-wall, wall, -back, core[0]), (-wall, wall, core[-1], front)):
    model.box([wall, y0, z0], [end, y1, z1])
model.drive(t / 2, wall, a, z[-11])
planes = model.watch([lam * s for s in (.35, .5, .65)])
model.run(int(p['threads']))

returned, sent = model.waves(Mode(inside, y, air, 0), planes)
write(out, p, dict(mhz=model.f / 1e6, reflection=abs(returned / sent), phase_deg=np.angle(returned / sent, 1)))
