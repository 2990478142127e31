#!/usr/bin/python3
"""A helix on a solid disc, or an air patch, by openEMS (FDTD). Usage: openems_wires.py helix|patch OUT.json [cell in mm] [threads]

Sizes are in mm, and named as Feedbench's presets name them. The disc lies in z = 0, and a lumped port stands on it.
"""
import json, os, shutil, sys, tempfile
import numpy as np
np.float, np.int, np.complex = float, int, complex  # Debian's bindings predate numpy 1.24
from CSXCAD import ContinuousStructure
from CSXCAD.SmoothMeshLines import SmoothMeshLines
from openEMS import openEMS

CASES = {
    'helix': (1700, 1.5, dict(turns=3, diameterMm=57, pitchMm=36, reflectorMm=130, wallMm=0, gapMm=7.5, wireMm=4.5)),
    'patch': (2400, 1.0, dict(lengthMm=54, widthMm=54, heightMm=6, probeMm=16, reflectorMm=110, wireMm=2.36)),
}
name, out = sys.argv[1], os.path.abspath(sys.argv[2])
mhz, cell, sizes = CASES[name]
cell = float(sys.argv[3]) if len(sys.argv) > 3 else cell
threads = int(sys.argv[4]) if len(sys.argv) > 4 else 1
lam = 299792.458 / mhz
fdtd = openEMS(NrTS=int(6000 / cell), EndCriteria=1e-4)
fdtd.SetGaussExcite(mhz * 1e6, mhz * 0.5e6)
fdtd.SetBoundaryCond(['PML_6'] * 6)
csx = ContinuousStructure()
fdtd.SetCSX(csx)
metal = csx.AddMetal('metal')
rim = sizes['reflectorMm'] / 2
around = np.linspace(0, 2 * np.pi, 180, endpoint=False)
metal.AddPolygon([rim * np.cos(around), rim * np.sin(around)], 'z', 0, priority=10)

if name == 'helix':
    radius, gap, wire = sizes['diameterMm'] / 2, sizes['gapMm'], sizes['wireMm'] / 2
    turned = np.linspace(0, sizes['turns'], 36 * sizes['turns'] + 1)
    path = [radius * np.cos(2 * np.pi * turned), radius * np.sin(2 * np.pi * turned), gap + sizes['pitchMm'] * turned]
    metal.AddWire(np.array(path), wire, priority=10)
    top = path[2][-1] + wire
    x = y = cell * np.arange(-np.ceil((radius + wire) / cell), np.ceil((radius + wire) / cell) + 1)
    z = cell * np.arange(np.ceil(top / cell) + 1)
    port = [radius - cell, -cell, 0], [radius + cell, cell, gap]
else:
    top, at = sizes['heightMm'], sizes['probeMm']
    half = [sizes['widthMm'] / 2, sizes['lengthMm'] / 2]
    metal.AddBox([-half[0], -half[1], top], [half[0], half[1], top], priority=10)
    # An edge lies a third of a cell beyond its last line. A square post of side s is a round one of diameter 1.18 s.
    edges = lambda h: [side * (h + step * cell) for side in (-1, 1) for step in (-4 / 3, -1 / 3, 2 / 3, 5 / 3)]
    post = sizes['wireMm'] / 1.18 / 2
    x, y = edges(half[0]) + [-post, 0, post], edges(half[1]) + [at - post, at, at + post]
    z = cell * np.arange(round(top / cell) + 3)
    port = [-post, at - post, 0], [post, at + post, top]

grid = csx.GetGrid()
grid.SetDeltaUnit(1e-3)
beyond = np.cumsum(np.minimum(3 * cell * 1.3 ** np.arange(13), lam / 16))
for axis, lines in zip('xyz', (x, y, z)):
    ends = [-7 * cell, top + 7 * cell] if axis == 'z' else [-rim - cell, rim + cell]
    core = SmoothMeshLines(np.concatenate([lines, ends]), 3 * cell, 1.4)
    grid.SetLines(axis, np.concatenate([core[0] - beyond[::-1], core, core[-1] + beyond]))
source = fdtd.AddLumpedPort(1, 140 if name == 'helix' else 50, *port, 'z', 1, priority=20)
lines = [grid.GetLines(axis) for axis in 'xyz']
box = fdtd.CreateNF2FFBox(start=[l[8] for l in lines], stop=[l[-9] for l in lines], frequency=[mhz * 1e6])
work = tempfile.mkdtemp()
fdtd.Run(work, verbose=0, numThreads=threads)

band = mhz * np.linspace(0.85, 1.15, 61)
source.CalcPort(work, band * 1e6)
ohms = source.uf_tot / source.if_tot
thetas, phis = np.arange(0, 181, 4), np.arange(0, 360, 30)
far = box.CalcNF2FF(work, mhz * 1e6, thetas, phis, center=[0, 0, 0])
power = abs(far.E_theta[0]) ** 2 + abs(far.E_phi[0]) ** 2
mean = np.trapz(power.mean(1) * np.sin(np.radians(thetas)), np.radians(thetas)) / 2
right, left = (abs(far.E_theta[0][0, 0] + sign * 1j * far.E_phi[0][0, 0]) for sign in (1, -1))
with open(out, 'w') as file:
    json.dump({
        'solver': 'openEMS 0.0.35', 'cellMm': cell, 'frequencyMhz': mhz, 'sizes': sizes,
        'directivityDbi': round(10 * np.log10(power[0, 0] / mean), 3),
        'axialRatioDb': round(20 * np.log10((right + left) / abs(right - left)), 2),
        'hand': 'right' if right > left else 'left',
        'band': [[round(f, 1), round(v.real, 2), round(v.imag, 2)] for f, v in zip(band, ohms)],
    }, file)
shutil.rmtree(work)
