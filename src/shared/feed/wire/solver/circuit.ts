// The loads, sources, lines and networks on a structure's segments.
import { InputError } from '../../../base/errors.ts';
import { complex, minus, over, plus, scaled, squaredSize, times, type Complex } from '../../../numerics/complex.ts';
import { addMultiple, projection } from '../../../numerics/fixed-point.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import type { WireLink, Load, Wiring } from '../structure/structure.ts';
import type { Mesh, Piece } from './mesh.ts';
import type { Amounts, WireMoments } from './moments.ts';

const MU_0 = 4e-7 * Math.PI;
const ZERO = complex(0);
const ONE = complex(1);

function ohmsOf({ type, values: [first, second, third] }: Load, piece: Piece, frequencyMhz: number): Complex {
  const omega = 2e6 * Math.PI * frequencyMhz;
  const lengthM = piece.lengthMm / 1000;
  if (type === 4) return scaled(complex(first, second), piece.share);
  if (type === 5) {
    // The skin's resistance, which passes into that of the whole section where the wire is thinner than the skin.
    const radiusM = piece.radiusMm / 1000;
    const skin = Math.sqrt((omega * MU_0) / (2 * first)) / (2 * Math.PI * radiusM);
    return scaled(complex(Math.hypot(skin, 1 / (first * Math.PI * radiusM ** 2)), skin), lengthM);
  }
  // Types 2 and 3 are by the meter, and NEC multiplies each of R, L and C by the segment's length. A zero is an absent part.
  const scale = type >= 2 ? lengthM / piece.share : 1;
  const inverse = (value: number): number => (value === 0 ? 0 : 1 / value);
  const inductive = omega * second * scale;
  const capacitive = omega * third * scale;
  if (type % 2 === 0) return scaled(complex(first * scale, inductive - inverse(capacitive)), piece.share);
  const siemens = complex(inverse(first * scale), capacitive - inverse(inductive));
  return squaredSize(siemens) === 0 ? ZERO : over(complex(piece.share), siemens);
}

export const loadOhm = (loads: readonly Load[], piece: Piece, frequencyMhz: number): Complex =>
  loads
    .filter(({ first, last }) => piece.segment >= first && piece.segment <= last)
    .map((load) => ohmsOf(load, piece, frequencyMhz))
    .reduce(plus, ZERO);

function admittancesOf({ cable, siemens }: WireLink, frequencyMhz: number): Complex[] {
  if (!cable) return siemens;
  const angleRad = (2 * Math.PI * cable.lengthMm) / wavelengthMm(frequencyMhz);
  const own = complex(0, -1 / (Math.abs(cable.ohms) * Math.tan(angleRad)));
  return [own, complex(0, 1 / (cable.ohms * Math.sin(angleRad))), own].map((value, i) => plus(value, siemens[i]!));
}

/** Gauss–Jordan with row pivots, for the few equations of the ports. Each row ends with its right-hand side. */
function solveRows(rows: Complex[][]): Complex[] {
  for (let i = 0; i < rows.length; i++) {
    const best = rows.slice(i).reduce((a, b) => (squaredSize(b[i]!) > squaredSize(a[i]!) ? b : a));
    rows[rows.indexOf(best)] = rows[i]!;
    const pivot = best.map((value) => over(value, best[i]!));
    rows = rows.map((row, r) => (r === i ? pivot : row.map((value, c) => minus(value, times(row[i]!, pivot[c]!)))));
  }
  return rows.map((row) => row.at(-1)!);
}

const currentThrough = (mean: Amounts, amperes: Amounts): Complex => complex(...projection(amperes, mean, 1));
const total = (row: Complex[], volts: Complex[]): Complex =>
  row.map((value, i) => times(value, volts[i]!)).reduce(plus);

/** A factored structure with its circuit. */
export class Circuit {
  /** At each source, with all of them on. */
  readonly impedancesOhm: Complex[];
  readonly amperes: Amounts;
  readonly acceptedW: number;
  /** What the first source gives. */
  readonly sourceAmperes: Complex;
  readonly #means: Amounts[];
  /** The currents for one volt on each port. */
  readonly #responses: Amounts[];
  /** Of the structure and the networks together. The sources' ports come first. */
  readonly #admittances: Complex[][];

  constructor(moments: WireMoments, { pieces }: Mesh, { sources, links }: Wiring, frequencyMhz: number) {
    const ports = [...new Set([...sources.map(({ segment }) => segment), ...links.flatMap(({ ends }) => ends)])];
    this.#means = ports.map((port) =>
      moments.meanOver(pieces.flatMap(({ segment }, i) => (segment === port ? i : []))),
    );
    this.#responses = this.#means.map((mean) => moments.solve(mean));
    const admittances = this.#means.map((mean) => this.#responses.map((response) => currentThrough(mean, response)));
    for (const link of links) {
      const values = admittancesOf(link, frequencyMhz);
      const ends = link.ends.map((end) => ports.indexOf(end));
      ends.forEach((row, i) => {
        ends.forEach((column, j) => (admittances[row]![column] = plus(admittances[row]![column]!, values[i + j]!)));
      });
    }
    this.#admittances = admittances;
    const volts = solveRows(
      admittances.map((row, i) => {
        const source = sources.find(({ segment }) => segment === ports[i]);
        if (!source || source.isCurrent) return [...row, source?.drive ?? ZERO];
        return [...row.map((_, column) => (column === i ? ONE : ZERO)), source.drive];
      }),
    );
    const fed = sources.map(({ segment }) => ports.indexOf(segment));
    const given = fed.map((port) => total(admittances[port]!, volts));
    this.impedancesOhm = fed.map((port, i) => over(volts[port]!, given[i]!));
    this.sourceAmperes = given[0]!;
    this.acceptedW = given.reduce(
      (watts, { re, im }, i) => watts + (re * volts[fed[i]!]!.re + im * volts[fed[i]!]!.im) / 2,
      0,
    );
    this.amperes = this.#driven(volts, new Float64Array(this.#means[0]!.length));
    if (!(this.acceptedW > 0))
      throw new InputError('This feed takes no power from its source. Check its sources and lines.');
  }

  /** From the currents that a field drives with the ports shorted, those with a matched load in the first source's place. */
  loaded(shorted: Amounts): Amounts {
    const { re, im } = this.impedancesOhm[0]!;
    const rows = this.#admittances.map((row, i) => [...row, scaled(currentThrough(this.#means[i]!, shorted), -1)]);
    rows[0]![0] = plus(rows[0]![0]!, over(ONE, complex(re, -im)));
    return this.#driven(solveRows(rows), shorted);
  }

  #driven(volts: Complex[], amperes: Amounts): Amounts {
    volts.forEach(({ re, im }, port) => addMultiple(amperes, this.#responses[port]!, re, im));
    return amperes;
  }
}
