import type { StationAnswer } from '../../answers/station.ts';
import { wattsText } from '../../antenna/isolation.ts';
import type { MountedSystem } from '../../antenna/mounted.ts';
import type { FocusCurve } from '../../antenna/service.ts';
import { bare, mm, phrase, type Phrase } from '../../base/notice.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import { fixed, type Rows } from './cells.ts';

type Mounting = Pick<StationAnswer, 'system' | 'focusCurve' | 'frequencyMhz'>;

const METHOD_WORDS: Record<MountedSystem['method'], string> = {
  'one-body': 'together, as one body',
  optics: 'together, with physical optics on the dish',
  quick: 'apart, by the quick model',
};

/** Whole millimeters, but for the short bands. */
export const tapeDigits = (frequencyMhz: number): number => (wavelengthMm(frequencyMhz) < 60 ? 1 : 0);

export function tapeRange({ tolerance }: FocusCurve, frequencyMhz: number): Phrase {
  const digits = tapeDigits(frequencyMhz);
  return phrase`${bare(mm(Math.min(...tolerance.tapeMm), digits))} to ${mm(Math.max(...tolerance.tapeMm), digits)}`;
}

/** Where to mount the feed, and what the whole antenna does there. */
export function mountTable({ system, focusCurve, frequencyMhz }: Mounting): Rows {
  if (system.method === 'quick') return [];
  const rows: Rows = [
    ['Feed and dish solved', METHOD_WORDS[system.method]],
    ...system.tapes.map(({ name, lengthMm }) => [
      `${focusCurve ? 'Best tape' : 'Tape'} from ${name}`,
      mm(lengthMm, tapeDigits(frequencyMhz)),
    ]),
  ];
  if (focusCurve) {
    const from = system.tapes.length > 1 ? `, from ${system.tapes[0]!.name}` : '';
    rows.push([`G/T within ${focusCurve.tolerance.lossDb} dB${from}`, tapeRange(focusCurve, frequencyMhz)]);
  }
  rows.push(
    ['Gain there', fixed(system.gainDbi, 2, ' dBi')],
    [
      'Beam there',
      `${fixed(system.width3dbDeg, 2, '°')} wide, first sidelobe ${fixed(system.firstSidelobeDb, 1, ' dB')}`,
    ],
    ['Antenna noise there', fixed(system.antennaK, 1, ' K')],
    ['Sent back by the dish', fixed(system.returnDb, 1, ' dB')],
    ['Signal lost to mismatch', fixed(system.mismatchLossDb, 2, ' dB')],
  );
  if (system.isolationDb !== null) {
    const leak = system.leakW === null ? '' : `, so ${wattsText(system.leakW)} reach the receiver's port`;
    rows.push(
      ['Isolation there', fixed(system.isolationDb, 1, ' dB') + leak],
      ['Noise from the warm transmit port there', fixed(system.leakK, 1, ' K')],
    );
  }
  return [...rows, ['G/T there', fixed(system.gOverTDbK, 2, ' dB/K')]];
}

/** Every other place of the curve. */
export function focusCurveTable({ points }: FocusCurve, frequencyMhz: number): Rows {
  const digits = tapeDigits(frequencyMhz);
  const rows = points
    .filter((_, i) => i % 2 === 0)
    .map((point) => [
      mm(point.tapeMm, digits),
      fixed(point.focusMm, digits, ' mm'),
      fixed(point.gainDbi, 2, ' dBi'),
      fixed(point.antennaK, 1, ' K'),
      fixed(point.returnDb, 1, ' dB'),
      fixed(point.gOverTDbK, 2, ' dB/K'),
    ]);
  return [['Tape', 'Focus', 'Gain', 'Antenna noise', 'Sent back', 'G/T'], ...rows];
}
