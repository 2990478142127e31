"""What openems_round_septum.py and openems_probe.py share: a graded grid, a tube made of whole cells, and the waves in it. Lengths are in mm."""
import shutil, sys, tempfile
import h5py
import numpy as np
np.float, np.int, np.complex = float, int, complex  # Debian's bindings predate numpy 1.24
from CSXCAD import ContinuousStructure
from openEMS import openEMS
from scipy import sparse
from scipy.sparse.linalg import eigsh

LIGHT = 299792.458
middles = lambda v: (v[1:] + v[:-1]) / 2
nearest = lambda v, at: v[np.abs(v - at).argmin()]


def settings(defaults):
    return dict(defaults, **dict(a.split('=') for a in sys.argv[2:]))


def lines(marks, sharp, fine, coarse):
    """Grid lines through the marks, `fine` apart at the sharp places and growing to `coarse`."""
    marks, found = np.unique(marks), []
    for u, v in zip(marks, marks[1:]):
        s = np.linspace(u, v, 2001)
        size = np.minimum(coarse, fine * .85 + .3 * np.abs(s[:, None] - np.array(sharp)).min(1))
        count = np.concatenate([[0], np.cumsum(np.diff(s) / size[1:])])
        found += list(np.interp(np.linspace(0, count[-1], max(1, round(count[-1])) + 1), count, s))
    return np.unique(np.round(found, 7))


class Mode:
    """A TE mode of the grid itself, in the cells where `air` is true. `along` picks the lowest one with E along x (0) or y (1)."""

    def __init__(self, x, y, air, along):
        dx, dy = np.diff(x), np.diff(y)
        step = lambda v: sparse.diags(1 / np.diff(middles(v))) @ sparse.diags([-1, 1], [0, 1], (len(v) - 2, len(v) - 1))
        # Hz lives in the cells; Ex on the edges between two cells of a column, and Ey on those of a row.
        curls = [sparse.kron(sparse.eye(len(dx)), step(y)).tocsc()[:, air.ravel()], -sparse.kron(step(x), sparse.eye(len(dy))).tocsc()[:, air.ravel()]]
        areas = [np.outer(dx, np.diff(middles(y))) * (air[:, 1:] & air[:, :-1]), np.outer(np.diff(middles(x)), dy) * (air[1:] & air[:-1])]
        stiffness = sum(c.T @ sparse.diags(a.ravel()) @ c for c, a in zip(curls, areas))
        values, vectors = eigsh(stiffness.tocsc(), 3, sparse.diags(np.outer(dx, dy)[air]).tocsc(), sigma=-1 / np.ptp(y) ** 2)
        sums = [[(c @ vectors[:, n]) @ a.ravel() for c, a in zip(curls, areas)] for n in (1, 2)]
        n = max((0, 1), key=lambda n: abs(sums[n][along]))
        self.cutoff, hz = values[n + 1] ** .5, vectors[:, n + 1]
        if values[2] < 1.0001 * values[1]:  # Of two modes with one cutoff, any mixture may come back.
            hz = sums[1][1 - along] * vectors[:, 1] - sums[0][1 - along] * vectors[:, 2]
            hz /= np.hypot(sums[0][1 - along], sums[1][1 - along])
        weights = [(c @ hz).reshape(a.shape) * a / self.cutoff for c, a in zip(curls, areas)]
        self.weights = [w * np.sign(weights[along].sum()) for w in weights]

    def amplitude(self, e):
        """Of a dumped field, indexed by component, y and x."""
        (nx, ny), (wx, wy) = (self.weights[0].shape[0], self.weights[1].shape[1]), self.weights
        return (e[0, 1:ny, :nx].T * wx).sum() + (e[1, :ny, 1:nx].T * wy).sum()


def round_tube(x, y, radius, kept):
    """A round tube about x = y = 0: its cells, and the grid. Lines within `kept` of the axis, in x and in y, stay where they are.

    A plain staircase has too low a cutoff, because E does not enter its corners. So it is trimmed where it is rough, and then the outer grid lines
    are moved by a small part of a cell, until both TE11 modes have the cutoff of the true circle.
    """
    mx, my = middles(x)[:, None], middles(y)
    roughness = 2 * abs(mx * my) / radius ** 2 * np.sqrt(np.outer(np.diff(x), np.diff(y)))
    error = lambda x, y, air: np.array([Mode(x, y, air, along).cutoff * radius / 1.841184 - 1 for along in (0, 1)])
    air = min((np.hypot(mx, my) < radius - trim * roughness for trim in np.linspace(0, .5, 11)), key=lambda air: abs(error(x, y, air).sum()))
    stretched = lambda v, by, fixed: v * (1 + by * np.sin(np.pi * np.clip((abs(v) - fixed) / (radius - fixed), 0, 1)))
    grid = lambda by: (stretched(x, by[0], kept[0]), stretched(y, by[1], kept[1]))
    by = np.zeros(2)
    for _ in range(2):
        off = error(*grid(by), air)
        by -= np.linalg.solve(np.array([error(*grid(by + step), air) - off for step in 1e-4 * np.eye(2)]).T / 1e-4, off)
    print('lines moved by', [abs(a - b).max() for a, b in zip(grid(by), (x, y))], 'which leaves relative errors of', error(*grid(by), air), 'in the two cutoffs')
    return air, *grid(by)


class Model:
    def __init__(self, mhz, x, y, z, boundaries, finest):
        self.grid, self.f, self.planes = (x, y, z), mhz * 1e6 * np.linspace(.96, 1.04, 9), []
        self.fdtd = openEMS(NrTS=int(45 * LIGHT / mhz / finest), EndCriteria=1e-5)
        self.fdtd.SetGaussExcite(mhz * 1e6, mhz * 1e6 * .15)
        self.fdtd.SetBoundaryCond(boundaries)
        self.csx = ContinuousStructure()
        self.fdtd.SetCSX(self.csx)
        self.csx.GetGrid().SetDeltaUnit(1e-3)
        for axis, v in zip('xyz', self.grid):
            self.csx.GetGrid().SetLines(axis, v)
        self.metal = self.csx.AddMetal('metal')

    def on_grid(self, point):
        return [nearest(v, c) for v, c in zip(self.grid, point)]

    def box(self, p0, p1):
        self.metal.AddBox(self.on_grid(p0), self.on_grid(p1), priority=10)

    def fill(self, solid, u, v, box):
        """Calls box(u0, u1, v0, v1) for each run of solid cells."""
        for i, row in enumerate(solid):
            for start, end in np.flatnonzero(np.diff(np.concatenate([[0], row, [0]]))).reshape(-1, 2):
                box(u[i], u[i + 1], v[start], v[end])

    def drive(self, x0, x1, side, z):
        """A sheet of Ex that is shaped roughly like the half guide's mode. The rest dies away."""
        sheet = self.csx.AddExcitation('drive', exc_type=0, exc_val=[1, 0, 0])
        sheet.SetWeightFunction([f'cos({np.pi / side}*y)', '0', '0'])
        sheet.AddBox(self.on_grid([x0, -side / 2, z]), self.on_grid([x1, side / 2, z]))

    def watch(self, places):
        """Records E on cross-sections, and returns their numbers."""
        x, y, z = self.grid
        for at in (nearest(z, at) for at in places):
            self.csx.AddDump(f'plane{len(self.planes)}', dump_type=10, dump_mode=0, file_type=1, frequency=list(self.f)).AddBox([x[0], y[0], at], [x[-1], y[-1], at])
            self.planes.append(at)
        return range(len(self.planes) - len(places), len(self.planes))

    def run(self, threads):
        work = tempfile.mkdtemp()
        self.fdtd.Run(work, verbose=0, numThreads=threads)
        self.fields = []
        for n in range(len(self.planes)):
            with h5py.File(f'{work}/plane{n}.h5') as d:
                self.fields.append([(np.array(d[f'FieldData/FD/f{i}_real']) + 1j * np.array(d[f'FieldData/FD/f{i}_imag']))[:, 0] for i in range(len(self.f))])
        shutil.rmtree(work)

    def waves(self, mode, planes):
        """The waves toward +z and −z at z = 0, over the band, scaled so that their squares are powers."""
        def at(i):
            beta = np.sqrt((2e-6 * np.pi * self.f[i] / LIGHT) ** 2 - mode.cutoff ** 2)
            shapes = np.exp(np.outer([self.planes[n] for n in planes], [-1j * beta, 1j * beta]))
            return np.linalg.lstsq(shapes, [mode.amplitude(self.fields[n][i]) for n in planes], rcond=None)[0] * beta ** .5
        return np.array([at(i) for i in range(len(self.f))]).T


def write(path, p, columns):
    with open(path, 'w') as file:
        file.write('# openEMS 0.0.35 FDTD; ' + ' '.join(f'{k}={v}' for k, v in p.items() if k != 'threads') + '\n' + ','.join(columns) + '\n')
        for row in zip(*columns.values()):
            file.write(','.join(f'{v:.6g}' if i == 0 else f'{v:.4f}' for i, v in enumerate(row)) + '\n')
