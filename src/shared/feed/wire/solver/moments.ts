import { complex, type Complex } from '../../../numerics/complex.ts';
import type { Vector } from '../../../numerics/space.ts';
import { loadKernel } from '../../../numerics/wasm.ts';
import type { Vectors } from '../../kind/scatterer.ts';
import type { CellTerm } from '../../rectangular/solver/surface.ts';
import binary from './kernel/index.ts?kernel';
import type { Mesh, Piece } from './mesh.ts';

/** Most arguments are addresses in `memory`: see kernel/index.ts. */
type Kernel = { memory: WebAssembly.Memory; heapStart(): number } & Record<
  | 'prepareCell'
  | 'prepareSegment'
  | 'fillCell'
  | 'factorPanel'
  | 'solveLoaded'
  | 'listPlaces'
  | 'listCurrents'
  | 'testField'
  | 'loadCurrents'
  | 'radiate',
  (...numbers: number[]) => void
>;

export const FREE_SPACE_OHM = 376.730313;
const CELL_BYTES = 336;
const PAGE_BYTES = 65_536;
/** The means along a piece of the products of its three shapes. */
const OVERLAPS = [
  [1 / 5, 1 / 10, 1 / 30],
  [1 / 10, 2 / 15, 1 / 10],
  [1 / 30, 1 / 10, 1 / 5],
];

/** One complex number an unknown, real part first. */
export type Amounts = Float64Array;
type Tie = Omit<CellTerm, 'cell'> & { unknown: number };

/** Factors one mesh after another in the same memory. Its answers are for the last. */
export class WireMoments {
  readonly #kernel = loadKernel<Kernel>(binary);
  #at = { cells: 0, termStarts: 0, terms: 0, panel: 0, x: 0, currents: 0, list: 0, matrix: 0 };
  #ties: Tie[][] = [];
  #size = 0;
  #sheetCells = 0;

  /** `k` is in radians a millimeter, and `loadOhm` gives what is in series with a piece. */
  factor({ quads, pieces, unknowns }: Mesh, k: number, loadOhm: (piece: Piece) => Complex): void {
    const kernel = this.#kernel;
    const size = unknowns.length;
    this.#size = size;
    this.#sheetCells = quads.length;
    this.#ties = [...quads, ...pieces].map(() => []);
    unknowns.forEach((terms, unknown) => {
      for (const { cell, edge, weight } of terms) this.#ties[cell]!.push({ unknown, edge, weight });
    });
    this.#layOut();
    const { cells, termStarts, matrix, panel } = this.#at;
    const singles = new Float32Array(kernel.memory.buffer);
    const write = (cell: number, cornersMm: Vector[]): number => {
      const address = cells + CELL_BYTES * cell;
      cornersMm.forEach(([x, y, z], i) => singles.set([k * x, k * y, k * z, 0], address / 4 + 4 * i));
      return address;
    };
    quads.forEach(([a, b, c, d], cell) => kernel.prepareCell(write(cell, [a, b, d, c])));
    pieces.forEach((piece, i) => {
      kernel.prepareSegment(write(quads.length + i, [...piece.endsMm, [piece.radiusMm, 0, 0]]));
      this.#addLoad(this.#ties[quads.length + i]!, loadOhm(piece));
    });
    for (let cell = 0; cell < this.#ties.length; cell++)
      kernel.fillCell(matrix, size, panel, cells, termStarts, cell, quads.length);
    for (let row = 0; row < size; row += 4) kernel.factorPanel(matrix, panel, row, Math.min(4, size - row));
  }

  /** What each unknown gives of the mean current along these pieces. It is also the field of one volt spread over them. */
  meanOver(pieces: readonly number[]): Amounts {
    const means = new Float64Array(2 * this.#size);
    for (const { unknown, weight } of pieces.flatMap((piece) => this.#ties[this.#sheetCells + piece]!)) {
      means[2 * unknown]! += weight / 3 / pieces.length;
    }
    return means;
  }

  /** Each unknown's reaction with a field at the places. */
  tested(field: Vectors): Amounts {
    const { cells, termStarts, list, x } = this.#at;
    this.#list().set(field);
    this.#x().fill(0);
    this.#kernel.testField(cells, this.#ties.length, termStarts, list, x);
    return this.#x().slice();
  }

  /** The amperes that these volts drive, with every port shorted. The true matrix is jη/4π times ours. */
  solve(volts: Amounts): Amounts {
    const x = this.#x();
    const siemens = (4 * Math.PI) / FREE_SPACE_OHM;
    for (let i = 0; i < x.length; i += 2) {
      x[i] = siemens * volts[i + 1]!;
      x[i + 1] = -siemens * volts[i]!;
    }
    this.#kernel.solveLoaded(this.#at.matrix, this.#size, this.#at.x, 1, 0);
    return x.slice();
  }

  places(): Float32Array {
    this.#kernel.listPlaces(this.#at.cells, this.#ties.length, 0, this.#at.list);
    return this.#list().slice(0, 12 * this.#ties.length);
  }

  /** The currents at the places, times η and a factor. */
  currents(amperes: Amounts, { re, im } = complex(1)): Vectors {
    this.#load(amperes);
    this.#kernel.listCurrents(
      this.#at.currents,
      this.#ties.length,
      FREE_SPACE_OHM * re,
      FREE_SPACE_OHM * im,
      this.#at.list,
    );
    return this.#list().slice();
  }

  /** Gives the radiation vector toward a direction, as x, y and z with each real part first, and then toward its opposite. */
  radiator(amperes: Amounts): (x: number, y: number, z: number) => Float64Array {
    const { cells, currents, panel } = this.#at;
    const vectors = new Float64Array(this.#kernel.memory.buffer, panel, 12);
    this.#load(amperes);
    return (x, y, z) => {
      this.#kernel.radiate(cells, this.#ties.length, currents, x, y, z, panel);
      return vectors;
    };
  }

  #load(amperes: Amounts): void {
    const { cells, termStarts, x, currents } = this.#at;
    this.#x().set(amperes);
    this.#kernel.loadCurrents(cells, this.#ties.length, termStarts, x, currents);
  }

  #x(): Float64Array {
    return new Float64Array(this.#kernel.memory.buffer, this.#at.x, 2 * this.#size);
  }

  #list(): Float32Array {
    return new Float32Array(this.#kernel.memory.buffer, this.#at.list, 24 * this.#ties.length);
  }

  /** Makes room, clears the matrix, and writes the terms cell by cell. */
  #layOut(): void {
    const { memory, heapStart } = this.#kernel;
    const count = this.#ties.length;
    const size = this.#size;
    let end = heapStart();
    const reserve = (bytes: number): number => {
      const start = end;
      end += 64 * Math.ceil(bytes / 64);
      return start;
    };
    this.#at = {
      cells: reserve(CELL_BYTES * count),
      termStarts: reserve(4 * (count + 1)),
      terms: reserve(16 * this.#ties.flat().length),
      panel: reserve(64 * (size + 2)),
      x: reserve(16 * size),
      currents: reserve(96 * count),
      list: reserve(96 * count),
      matrix: reserve(8 * size * (size + 1)),
    };
    memory.grow(Math.max(0, Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES)));
    const words = new Uint32Array(memory.buffer).fill(0, this.#at.matrix / 4, end / 4);
    const doubles = new Float64Array(memory.buffer);
    let next = this.#at.terms;
    [...this.#ties, []].forEach((ties, cell) => {
      words[this.#at.termStarts / 4 + cell] = next;
      for (const { unknown, edge, weight } of ties) {
        words[next / 4] = unknown;
        words[next / 4 + 1] = edge;
        doubles[next / 8 + 1] = weight;
        next += 16;
      }
    });
  }

  #addLoad(ties: Tie[], ohms: Complex): void {
    if (ohms.re === 0 && ohms.im === 0) return;
    const matrix = new Float64Array(this.#kernel.memory.buffer, this.#at.matrix);
    for (const row of ties) {
      for (const column of ties.filter(({ unknown }) => unknown <= row.unknown)) {
        const at = row.unknown * (row.unknown + 1) + 2 * column.unknown;
        const scale = (4 * Math.PI * row.weight * column.weight * OVERLAPS[row.edge]![column.edge]!) / FREE_SPACE_OHM;
        matrix[at]! += scale * ohms.im;
        matrix[at + 1]! -= scale * ohms.re;
      }
    }
  }
}
