#!/usr/bin/python3
"""A square horn and a paraboloid as one antenna, by openEMS (FDTD). Prints one row of a CSV file.

Usage: openems_horn_in_dish.py [key=value ...]; keys as in DEFAULTS, in mm and MHz. With no keys it prints the header.
The horn looks along +z from its mouth at z = 0, with E along y, and the dish's focus lies `focus` ahead of the mouth.
`center` is how far the aperture's center lies from the paraboloid's axis, toward +y: 0 for a prime-focus dish, which is
modelled as a quarter. An offset dish is modelled as a half. `diameter=0` is the horn alone.
All metal is a watertight staircase of thin, perfect sheets.
"""
import os, shutil, sys, tempfile
import h5py
import numpy as np
np.float, np.int, np.complex = float, int, complex  # Debian's bindings predate numpy 1.24
from CSXCAD import ContinuousStructure
from openEMS import openEMS

DEFAULTS = dict(mhz=1296, guide=150, guide_length=400, aperture=194, flare_length=125,
                diameter=1200, focal=480, center=0, focus=0, cells=30)
RESULTS = 'gain_dbi,ground_share,reflection_re,reflection_im,width_h_deg,width_e_deg'
ELEVATION = np.radians(45)
if len(sys.argv) == 1:
    print(*DEFAULTS, RESULTS, sep=',')
    sys.exit()
p = dict(DEFAULTS, **{k: float(v) for k, v in (a.split('=') for a in sys.argv[1:])})
f = p['mhz'] * 1e6
lam = 299792458e3 / f
h = lam / p['cells']
a, mouth, L = p['guide'] / 2, p['aperture'] / 2, p['flare_length']
back = -L - p['guide_length']
radius, focal, center = p['diameter'] / 2, p['focal'], p['center']
is_half = center > 0
# The horn is aimed at the aperture's center. `to_vertex` runs from the focus along the paraboloid's axis.
aim = 2 * np.arctan(center / 2 / focal)
to_vertex, up = np.array([0, -np.sin(aim), np.cos(aim)]), np.array([0, np.cos(aim), np.sin(aim)])


def dish_z(x, y):
    """The surface over (x, y), where |r| + r·to_vertex = 2f about the focus; NaN outside the rim."""
    rest = 2 * focal - y * to_vertex[1]
    with np.errstate(invalid='ignore'):
        z = (rest ** 2 - x ** 2 - y ** 2) / (rest * np.cos(aim) + np.sqrt(rest ** 2 - np.sin(aim) ** 2 * (x ** 2 + y ** 2)))
        return np.where(np.hypot(x, y * up[1] + z * up[2] - center) < radius, z + p['focus'], np.nan)


def between(marks):
    marks = sorted(set(marks))
    return np.unique(np.concatenate([np.linspace(u, v, max(1, round((v - u) / h)) + 1) for u, v in zip(marks, marks[1:])]).round(9))


def outward(start, sign):
    return start + sign * np.cumsum(np.minimum(h * 1.25 ** np.arange(18), max(h, lam / 20)))


def across(reach):
    core = between([0, a, mouth, max(mouth + h, reach + h)])
    return np.concatenate([core, outward(core[-1], 1)])


scan = np.linspace(-4, 4, 1601) * (radius + 1)
lit = scan[np.isfinite(dish_z(0, scan))] if radius else np.zeros(1)
x = across(radius)
x = np.concatenate([[-x[1] / 2, x[1] / 2], x[1:]])  # the magnetic wall lies midway between the first two lines
y = across(lit.max())
if is_half: y = np.concatenate([-across(-lit.min())[:0:-1], y])
core = between([back, -L, 0, np.nanmax(dish_z(0, lit)) if radius else h])
z = np.concatenate([outward(core[0], -1)[::-1], core, outward(core[-1], 1)])

fdtd = openEMS(NrTS=int(60 * p['cells'] * 3 ** .5), EndCriteria=1e-5)
fdtd.SetGaussExcite(f, f * .2)
fdtd.SetBoundaryCond(['PMC', 'PML_8', 'PML_8' if is_half else 'PEC', 'PML_8', 'PML_8', 'PML_8'])
csx = ContinuousStructure()
fdtd.SetCSX(csx)
grid = csx.GetGrid()
grid.SetDeltaUnit(1e-3)
for axis, lines in zip('xyz', (x, y, z)):
    grid.SetLines(axis, lines)
metal = csx.AddMetal('metal')
near = lambda lines, v: lines[np.abs(lines - v).argmin()]
box = lambda p0, p1: metal.AddBox(p0, p1, priority=10)


def frame(inner, outer, z0, z1):
    """A square tube if inner = outer, and a square washer if z0 = z1."""
    box([inner, -outer if is_half else 0, z0], [outer, outer, z1])
    for side in (1, -1) if is_half else (1,):
        box([x[0], side * inner, z0], [outer, side * outer, z1])


frame(a, a, back, -L)
frame(0, a, back, back)
before, flare = a, z[(z >= -L - 1e-6) & (z <= 1e-6)]
for z0, z1 in zip(flare, flare[1:]):
    half = near(x, a + (mouth - a) * ((z0 + z1) / 2 + L) / L)
    frame(before, half, z0, z0)
    frame(half, half, z0, z1)
    before = half


def runs(keys):
    """The first and last index, and the key, of each run of equal keys."""
    ends = [j for j in range(1, len(keys) + 1) if j == len(keys) or keys[j] != keys[j - 1]]
    return [(start, end, keys[start]) for start, end in zip([0] + ends, ends)]


if radius:  # a tread over each cell, and a riser wherever two neighbors differ
    heights = dish_z(*np.meshgrid((x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2, indexing='ij'))
    level = np.where(np.isfinite(heights), np.abs(np.nan_to_num(heights)[..., None] - z).argmin(-1), 0)
    for i in range(len(level) - 1):
        for j0, j1, tread in runs(list(level[i])):
            if tread: box([x[i], y[j0], z[tread]], [x[i + 1], y[j1], z[tread]])
            if tread and level[i, j1]: box([x[i], y[j1], z[tread]], [x[i + 1], y[j1], z[level[i, j1]]])
        for j0, j1, (low, high) in runs(list(zip(level[i], level[i + 1]))):
            if low and high and low != high: box([x[i + 1], y[j0], z[low]], [x[i + 1], y[j1], z[high]])

beta = 2 * np.pi / lam * (1 - (lam / 4 / a) ** 2) ** .5
probe = near(z, back + np.pi / 2 / beta)
csx.AddExcitation('probe', exc_type=0, exc_val=[0, 1, 0]).AddBox([x[0], -a if is_half else 0, probe], [a / 2, a, probe])
# The results are for the wave that runs toward the mouth, so a lossy back changes nothing, and it shortens the ringing.
csx.AddMaterial('load', kappa=2 * np.pi * f * 8.854e-12 * .6).AddBox([x[0], -a, back], [a, a, probe - h], priority=1)
dump = lambda name, kind, p0, p1: csx.AddDump(name, dump_type=kind, dump_mode=1, file_type=1, frequency=[f]).AddBox(p0, p1)
dump('guide', 10, [x[1], 0, probe + .3 * (-L - probe)], [x[2], a / 2, probe + .75 * (-L - probe)])
lo, hi = [x[0], y[11] if is_half else 0, z[11]], [x[-12], y[-12], z[-12]]
faces = (1, 2, 3, 4, 5) if is_half else (1, 3, 4, 5)
for face in faces:
    start, stop = list(lo), list(hi)
    start[face // 2] = stop[face // 2] = (hi if face % 2 else lo)[face // 2]
    dump(f'E{face}', 10, start, stop)
    dump(f'H{face}', 11, start, stop)
work, table = tempfile.mkdtemp(), os.fdopen(os.dup(1), 'w')
os.dup2(2, 1)  # openEMS reports its progress on the standard output
fdtd.Run(work, verbose=0, numThreads=1)


def recorded(name):
    """The mesh lines in mm and the field on them, without the line behind the magnetic wall."""
    with h5py.File(f'{work}/{name}.h5') as d:
        mesh = [1000 * np.array(d['Mesh'][c], float) for c in 'xyz']
        v = (np.array(d['FieldData/FD/f0_real']) + 1j * np.array(d['FieldData/FD/f0_imag'])).transpose(3, 2, 1, 0)
    return [mesh[0][mesh[0] > 0], *mesh[1:]], v[mesh[0] > 0]


def widths(m, from_wall):
    if len(m) == 1: return np.ones(1)
    return np.diff(np.concatenate([[0 if from_wall else m[0]], (m[1:] + m[:-1]) / 2, [m[-1]]]))


sheets = []
for face in faces:
    (mesh, e), (_, magnetic) = recorded(f'E{face}'), recorded(f'H{face}')
    normal = np.eye(3)[face // 2] * (1 if face % 2 else -1)
    area = np.einsum('i,j,k', *(widths(m, axis == 0) for axis, m in enumerate(mesh)))[..., None]
    sheets.append((face // 2, mesh, np.concatenate([376.73 * np.cross(normal, magnetic), -np.cross(normal, e)], -1) * area))
taps, along_guide = recorded('guide')
shutil.rmtree(work)
out, returned = np.linalg.lstsq(np.exp(1j * beta * np.outer(taps[2] + L, [-1, 1])), along_guide[0, 0, :, 1], rcond=None)[0]


def power(r):
    """Toward the unit vectors r, from the recorded box and its mirror images."""
    total = 0
    for normal, mesh, currents in sheets:
        u, v = (axis for axis in range(3) if axis != normal)
        for sx in (1, -1):
            for sy in (1,) if is_half else (1, -1):
                delay = [np.exp(2j * np.pi / lam * s * np.outer(r[:, axis], mesh[axis])) for axis, s in enumerate((sx, sy, 1))]
                rows = (delay[u] @ currents.reshape(len(mesh[u]), -1)).reshape(len(r), -1, 6)
                total = total + np.einsum('dv,dvc->dc', delay[v] * delay[normal], rows) * [sx * sy, 1, sy, 1, sx * sy, sx]
    return (abs(np.cross(r, np.cross(r, total[:, :3]) + total[:, 3:])) ** 2).sum(-1)


beam = -to_vertex if radius else to_vertex
toward = lambda off, around: np.cos(off)[:, None] * beam + np.sin(off)[:, None] * (np.outer(np.cos(around), up) + np.outer(np.sin(around), [1, 0, 0]))
off, around = np.radians(np.arange(.5, 180)), np.radians(np.arange(2, 180, 4))
sphere = np.array([power(toward(off, angle + 0 * off)) for angle in around]) * np.sin(off)
# A prime-focus pattern is averaged around its axis, as for circular polarization. An offset dish has its feed below.
if not is_half: sphere = sphere.mean(0) + 0 * sphere
horizon = np.arccos(np.clip(-np.tan(ELEVATION) / np.tan(off), -1, 1))
below = np.clip((around[:, None] - horizon) / np.radians(4) + .5, 0, 1)


def width_deg(angle):
    cut = np.radians(np.arange(-60, 60, .05))
    level = power(toward(cut, angle + 0 * cut))
    return .05 * np.sum(level > level.max() / 2)


gain = power(beam[None])[0] / (sphere.mean() * np.pi / 2)
row = 10 * np.log10(gain), (sphere * below).sum() / sphere.sum(), (returned / out).real, (returned / out).imag, width_deg(np.pi / 2), width_deg(0)
print(*(f'{value:g}' for value in p.values()), *(f'{value:.4f}' for value in row), sep=',', file=table, flush=True)
