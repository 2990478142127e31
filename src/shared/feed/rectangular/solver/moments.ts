import { complex, type Complex } from '../../../numerics/complex.ts';
import { loadKernel } from '../../../numerics/wasm.ts';
import type { Vectors } from '../../kind/scatterer.ts';
import binary from './kernel/index.ts?kernel';
import { MAX_HORN_UNKNOWNS } from './mesh.ts';
import type { Cell, Surface, CellTerm } from './surface.ts';

/** The exports of kernel/index.ts. Most arguments are addresses in `memory`. */
interface Kernel {
  memory: WebAssembly.Memory;
  heapStart(): number;
  setWalls(isElectricAtX: boolean, isElectricAtY: boolean): void;
  prepareCell(cell: number): void;
  fillCell(matrix: number, cells: number, termStarts: number, index: number, firstRow: number): void;
  factorPanel(matrix: number, panel: number, first: number, count: number): void;
  backSubstitute(matrix: number, size: number, x: number): void;
  solveLoaded(matrix: number, size: number, x: number, re: number, im: number): void;
  listPlaces(cells: number, count: number, mouthZ: number, out: number): void;
  listCurrents(currents: number, count: number, re: number, im: number, out: number): void;
  testField(cells: number, count: number, termStarts: number, field: number, x: number): void;
  loadCurrents(cells: number, count: number, termStarts: number, x: number, currents: number): void;
  radiate(cells: number, count: number, currents: number, rx: number, ry: number, rz: number, out: number): void;
}

const CELL_BYTES = 336;
const TERM_BYTES = 16;
const PANEL_ROWS = 4;
const PAGE_BYTES = 65_536;
// A mesh has fewer cells than unknowns, and under four terms an unknown. The matrix comes last, free to grow.
const BYTES_PER_UNKNOWN = {
  cells: CELL_BYTES,
  termStarts: 4,
  terms: 64,
  panel: 64,
  x: 16,
  currents: 96,
  list: 96,
  matrix: 0,
};
type Addresses = Record<keyof typeof BYTES_PER_UNKNOWN, number>;

const rowOffset = (row: number): number => 8 * row * (row + 1);
const sameCell = (a: Cell, b: Cell | undefined): boolean =>
  a.every((corner, i) => corner.every((value, axis) => value === b?.[i]![axis]));

/** How many leading unknowns two surfaces share. */
function sharedUnknowns(now: Surface, before: Surface): number {
  const changed = now.cells.findIndex((cell, i) => !sameCell(cell, before.cells[i]));
  const isKept = (a: CellTerm, b: CellTerm | undefined): boolean =>
    (changed < 0 || a.cell < changed) && a.cell === b?.cell && a.edge === b.edge && a.weight === b.weight;
  const first = now.unknowns.findIndex((terms, i) => {
    const old = before.unknowns[i];
    return terms.length !== old?.length || !terms.every((term, j) => isKept(term, old[j]));
  });
  return first < 0 ? now.unknowns.length : first;
}

/** The method of moments on one surface after another, keeping the factors of whatever they begin with in common. */
export class MomentSystem {
  readonly #kernel: Kernel;
  readonly #at: Addresses;
  #surface: Surface = { cells: [], unknowns: [] };
  #radiated = new Float64Array();

  /** Which of the two mirror walls are electric. `radiate` holds only for the usual ones. */
  constructor(isElectric = { atX: false, atY: true }) {
    this.#kernel = loadKernel<Kernel>(binary);
    this.#kernel.setWalls(isElectric.atX, isElectric.atY);
    let next = this.#kernel.heapStart();
    this.#at = { ...BYTES_PER_UNKNOWN };
    for (const name of Object.keys(this.#at) as (keyof Addresses)[]) {
      this.#at[name] = next;
      next += BYTES_PER_UNKNOWN[name] * MAX_HORN_UNKNOWNS;
    }
  }

  /** Finds the currents for a unit source. `admittance` is one over the source's reaction with the whole field. */
  solve(surface: Surface): { admittance: Complex; reusedUnknowns: number } {
    const kernel = this.#kernel;
    const { matrix, cells, termStarts, panel, x, currents } = this.#at;
    const size = surface.unknowns.length;
    const end = matrix + rowOffset(size);
    const missingPages = Math.ceil((end - kernel.memory.buffer.byteLength) / PAGE_BYTES);
    if (missingPages > 0) kernel.memory.grow(missingPages);
    const { buffer } = kernel.memory;
    const firstRow = sharedUnknowns(surface, this.#surface);
    this.#surface = surface;
    this.#write(surface);
    new Uint8Array(buffer).fill(0, matrix + rowOffset(firstRow), end);
    // Many short calls let the engine swap in optimized code during the first solve.
    for (let cell = 0; cell < surface.cells.length; cell++) kernel.fillCell(matrix, cells, termStarts, cell, firstRow);
    for (let row = firstRow; row < size; row += PANEL_ROWS) {
      kernel.factorPanel(matrix, panel, row, Math.min(PANEL_ROWS, size - row));
    }
    kernel.backSubstitute(matrix, size, x);
    kernel.loadCurrents(cells, surface.cells.length, termStarts, x, currents);
    this.#radiated = new Float64Array(buffer, panel, 12);
    const lastPivot = new Float64Array(buffer, end - 16, 2);
    return { admittance: complex(lastPivot[0]!, lastPivot[1]), reusedUnknowns: firstRow };
  }

  /**
   * The last solution's radiation vector toward a unit direction, as x, y and z with each real part first, and then that
   * toward its mirror image in z = 0. The next call overwrites them.
   */
  radiate(x: number, y: number, z: number): Float64Array {
    const { cells, currents, panel } = this.#at;
    this.#kernel.radiate(cells, this.#surface.cells.length, currents, x, y, z, panel);
    return this.#radiated;
  }

  /** The Gauss points of the last surface. */
  places(mouthZ: number): Float32Array {
    const count = this.#surface.cells.length;
    this.#kernel.listPlaces(this.#at.cells, count, mouthZ, this.#at.list);
    return this.#list().slice(0, 12 * count);
  }

  /** The last solution's currents at those points, times a factor. */
  currents({ re, im }: Complex): Vectors {
    this.#kernel.listCurrents(this.#at.currents, this.#surface.cells.length, re, im, this.#at.list);
    return this.#list().slice();
  }

  /** The currents that a field induces on a surface, with the source's admittance multiplied by `load`. */
  induced(surface: Surface, field: Vectors, load: Complex): Vectors {
    if (surface !== this.#surface) this.solve(surface);
    const kernel = this.#kernel;
    const { matrix, cells, termStarts, x, currents, list } = this.#at;
    this.#list().set(field);
    new Float64Array(kernel.memory.buffer, x, 2 * surface.unknowns.length).fill(0);
    kernel.testField(cells, surface.cells.length, termStarts, list, x);
    kernel.solveLoaded(matrix, surface.unknowns.length, x, load.re, load.im);
    kernel.loadCurrents(cells, surface.cells.length, termStarts, x, currents);
    // The currents' own field is −j·Z·x/4π, and cancels the given one.
    return this.currents(complex(0, -4 * Math.PI));
  }

  #list(): Float32Array {
    return new Float32Array(this.#kernel.memory.buffer, this.#at.list, 24 * this.#surface.cells.length);
  }

  // Plain loops, since a cold start runs this before the engine has compiled it.
  #write({ cells, unknowns }: Surface): void {
    const { buffer } = this.#kernel.memory;
    const singles = new Float32Array(buffer);
    const words = new Uint32Array(buffer);
    const doubles = new Float64Array(buffer);
    const starts = words.subarray(this.#at.termStarts / 4, this.#at.termStarts / 4 + cells.length + 1).fill(0);
    for (const terms of unknowns) for (let i = 0; i < terms.length; i++) starts[terms[i]!.cell]! += TERM_BYTES;
    // Each start first marks its cell's end, and moves down as the terms are written from the last to the first.
    for (let index = 0; index <= cells.length; index++) starts[index]! += starts[index - 1] ?? this.#at.terms;
    for (let unknown = unknowns.length - 1; unknown >= 0; unknown--) {
      for (const { cell, edge, weight } of unknowns[unknown]!) {
        const at = (starts[cell]! -= TERM_BYTES);
        words[at / 4] = unknown;
        words[at / 4 + 1] = edge;
        doubles[at / 8 + 1] = weight;
      }
    }
    for (let index = 0; index < cells.length; index++) {
      const cell = this.#at.cells + CELL_BYTES * index;
      for (let corner = 0; corner < 4; corner++) singles.set(cells[index]![corner]!, cell / 4 + 4 * corner);
      this.#kernel.prepareCell(cell);
    }
  }
}
