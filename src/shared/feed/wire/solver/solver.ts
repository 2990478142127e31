import { InputError } from '../../../base/errors.ts';
import { notice, type Notice } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { complex, minus, over, plus, squaredSize, type Complex } from '../../../numerics/complex.ts';
import { powerToDb, toDegrees, toRadians, wavelengthMm } from '../../../numerics/units.ts';
import type { FeedSolution, MeshSetting } from '../../kind/kind.ts';
import type { Scatterers } from '../../kind/scatterer.ts';
import type { Structure } from '../structure/structure.ts';
import { Circuit, loadOhm } from './circuit.ts';
import { meshOf, type Mesh } from './mesh.ts';
import { FREE_SPACE_OHM, WireMoments } from './moments.ts';
import { radiationOf, turnedAboutZ, type Radiation } from './radiation.ts';

/** Of the axis, below the strongest direction. */
const OFF_AXIS_DB = { sideways: 1, doubtful: 3, refused: 25 };
/** A lobe this far from the axis is no ripple of a forward beam. */
const SIDEWAYS_DEG = 70;
const NEAR_AXIS_DEG = 15;
const LOSSY = 0.98;

interface Solved {
  key: string;
  mesh: Mesh;
  circuit: Circuit;
  radiation: Radiation;
}

const keyOf = (...question: [Structure, number, MeshSetting]): string => JSON.stringify(question);
const radiansPerMm = (frequencyMhz: number): number => (2 * Math.PI) / wavelengthMm(frequencyMhz);

export const CABLE_OHM = 50;
export const reflectionOnCable = (ohms: Complex): Complex =>
  over(minus(ohms, complex(CABLE_OHM)), plus(ohms, complex(CABLE_OHM)));
export const reflectionOnCableDb = (ohms: Complex): number =>
  powerToDb(Math.max(1e-10, squaredSize(reflectionOnCable(ohms))));

/** The card that turns a direction onto +z: about x, and then about y. */
function turningCard({ thetaDeg, phiDeg }: Radiation['peak']): string {
  const across = Math.sin(toRadians(thetaDeg));
  const toward = [
    across * Math.cos(toRadians(phiDeg)),
    across * Math.sin(toRadians(phiDeg)),
    Math.cos(toRadians(thetaDeg)),
  ];
  // The peak is known only on a grid, and most decks look along an axis.
  const isAlongAxis = toward.some((part) => Math.abs(part) > Math.cos(toRadians(NEAR_AXIS_DEG)));
  const [x = 0, y = 0, z = 0] = isAlongAxis ? toward.map((part) => Math.round(part) || 0) : toward;
  const anglesRad = [Math.atan2(y, z), -Math.atan2(x, Math.hypot(y, z))];
  return `GM 0 0 ${anglesRad.map((angleRad) => Math.round(toDegrees(angleRad))).join(' ')} 0 0 0 0 0`;
}

function doubtsAbout({ peak }: Radiation, efficiency: number): Notice[] {
  const lobe = `This feed radiates most toward θ = ${rounded(peak.thetaDeg, 0)}°, φ = ${rounded(peak.phiDeg, 0)}°`;
  const advice = `A feed must look along +z. In a deck, the card "${turningCard(peak)}" just above GE turns it.`;
  if (!(peak.aboveAxisDb < OFF_AXIS_DB.refused))
    throw new InputError(`${lobe}, and next to nothing toward the dish. ${advice}`);
  const doubts = [];
  if (peak.aboveAxisDb > OFF_AXIS_DB[peak.thetaDeg > SIDEWAYS_DEG ? 'sideways' : 'doubtful']) {
    doubts.push(
      notice('beam-off-axis', `${lobe}, ${rounded(peak.aboveAxisDb)} dB more than toward the dish. ${advice}`),
    );
  }
  if (efficiency < LOSSY) {
    const loss = `This feed's loads lose ${rounded(-powerToDb(efficiency), 2)} dB.`;
    doubts.push(notice('feed-lossy', `${loss} The noise leaves that out, and so does the gain of the quick model.`));
  }
  return doubts;
}

/** Solves wires and sheets, one structure after another. It keeps the factors of the last. */
export class WireSolver {
  readonly #moments = new WireMoments();
  #last: Solved | null = null;

  /** Refuses what cannot be solved, without solving, and returns warnings for what is doubtful. */
  check(structure: Structure, frequencyMhz: number): Notice[] {
    const isKnown = this.#last?.key === keyOf(structure, frequencyMhz, 'default');
    return [...(isKnown ? this.#last!.mesh : meshOf(structure, frequencyMhz, 'default')).warnings];
  }

  solve(
    structure: Structure,
    frequencyMhz: number,
    setting: MeshSetting = 'default',
  ): Omit<FeedSolution<never>, 'geometry'> {
    const { mesh, circuit, radiation } = this.#solved(structure, frequencyMhz, setting);
    const { field, directivityDbi, hand, polarization } = radiation;
    const impedanceOhm = circuit.impedancesOhm[0]!;
    const efficiency = this.#efficiency(structure, circuit, radiation);
    return {
      field,
      // The port is taken as matched, by whatever the builder puts there.
      reflection: { alongY: complex(0), alongX: complex(0) },
      reflectionDb: reflectionOnCableDb(impedanceOhm),
      port: { impedanceOhm, efficiency, directivityDbi, polarization, hand },
      mesh: { setting, unknowns: mesh.unknowns.length, reusedUnknowns: 0 },
      warnings: [...mesh.warnings, ...doubtsAbout(radiation, efficiency)],
    };
  }

  /** At the first source, with no far field. The mesh is that of the highest frequency, so the curve is smooth. */
  impedancesOhm(structure: Structure, frequenciesMhz: readonly number[], setting: MeshSetting = 'default'): Complex[] {
    const mesh = meshOf(structure, Math.max(...frequenciesMhz), setting);
    return frequenciesMhz.map((frequencyMhz) => this.#factored(structure, mesh, frequencyMhz).impedancesOhm[0]!);
  }

  scatterers(structure: Structure, frequencyMhz: number, setting: MeshSetting): Scatterers {
    if (structure.sources.length > 1) {
      throw new InputError(
        'This feed has several sources, and what joins them is not known, so it cannot be solved with its dish.',
      );
    }
    const moments = this.#moments;
    let solved = this.#solved(structure, frequencyMhz, setting);
    const { circuit, radiation } = solved;
    const { turnRad } = radiation;
    return {
      alongY: {
        places: turnedAboutZ(moments.places(), turnRad),
        symmetry: 'none',
        driven: turnedAboutZ(moments.currents(circuit.amperes, over(complex(1), circuit.sourceAmperes)), turnRad),
        reflection: complex(0),
        efficiency: this.#efficiency(structure, circuit, radiation),
        induced: (field) => {
          if (solved !== this.#last) solved = this.#solved(structure, frequencyMhz, setting);
          const shorted = moments.solve(moments.tested(turnedAboutZ(field, -turnRad)));
          return turnedAboutZ(moments.currents(circuit.loaded(shorted)), turnRad);
        },
      },
      alongX: null,
    };
  }

  #efficiency({ loads, links }: Structure, { acceptedW }: Circuit, { meanSquare }: Radiation): number {
    if (loads.length + links.length === 0) return 1;
    return Math.min(1, (FREE_SPACE_OHM * meanSquare) / (8 * Math.PI * acceptedW));
  }

  #factored(structure: Structure, mesh: Mesh, frequencyMhz: number): Circuit {
    this.#last = null;
    this.#moments.factor(mesh, radiansPerMm(frequencyMhz), (piece) => loadOhm(structure.loads, piece, frequencyMhz));
    return new Circuit(this.#moments, mesh, structure, frequencyMhz);
  }

  #solved(structure: Structure, frequencyMhz: number, setting: MeshSetting): Solved {
    const key = keyOf(structure, frequencyMhz, setting);
    if (this.#last?.key === key) return this.#last;
    const mesh = meshOf(structure, frequencyMhz, setting);
    const circuit = this.#factored(structure, mesh, frequencyMhz);
    const places = this.#moments.places();
    const radiation = radiationOf(this.#moments.radiator(circuit.amperes), places, frequencyMhz, setting);
    this.#last = { key, mesh, circuit, radiation };
    return this.#last;
  }
}
