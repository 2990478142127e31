import type { LengthUnits } from '../base/length-units.ts';
import { inWords, meters, phrase, type Phrase } from '../base/notice.ts';
import { rounded } from '../base/text.ts';
import { toTheMinute } from '../base/time.ts';
import { describeSupports, hasSupports } from '../dish/supports/supports.ts';
import { describeDish } from '../dish/system/kinds.ts';
import { describeGeometry } from '../feed/kinds.ts';
import { PLANE_NAMES } from '../pattern/cut.ts';
import type { Run, RunHead } from './run.ts';
import { taskName } from './sun.ts';
import { POLARIZATION_NAMES } from './sweep.ts';

export const runLabel = ({ id, title, simulated, setup }: Run): string =>
  `Run ${id}: ${title}${simulated ? ' (simulated)' : setup.calculated ? ' (calculated)' : ''}`;

/** A run's set-up as labeled rows, for the screen, the terminal and the head of an export. */
export function describeRun(run: RunHead, units?: LengthUnits): [string, string][] {
  const { feed, dish, station, sweep, sun, turnedSource, meter, rotator, ...setup } = run.setup;
  const timing = sweep?.mode === 'stepped' ? `, settle ${sweep.settleS} s, average ${sweep.averageS} s` : '';
  const frequencyMhz = run.analysis?.frequencyMhz ?? setup.frequencyMhz;
  const band = sweep?.band;
  const gate = run.analysis?.gate;
  const lengths = (text: Phrase): string => inWords(text, { units });
  const sizes = feed && lengths(describeGeometry(feed.geometry));
  const rows: [string, string | null | undefined][] = [
    ['Started', run.startedAt],
    ['Status', `${run.status}${run.message ? `: ${run.message}` : ''}`],
    ['Simulated', run.simulated ? 'yes' : 'no'],
    ['File', setup.fileName && `${setup.fileName}${setup.calculated ? ' (calculated, not measured)' : ''}`],
    ['Frequency', frequencyMhz === null ? null : `${frequencyMhz} MHz`],
    ['Plane', setup.plane && PLANE_NAMES[setup.plane]],
    ['Polarization', setup.polarization && POLARIZATION_NAMES[setup.polarization]],
    ['Range length', setup.rangeM === null ? null : lengths(phrase`${meters(setup.rangeM)}`)],
    [
      turnedSource ? 'Source turned' : 'Sweep',
      sweep && `${sweep.mode}, ${sweep.fromDeg}° to ${sweep.toDeg}° by ${sweep.stepDeg}°${timing}`,
    ],
    ['Band', band && `${band.startMhz} to ${band.stopMhz} MHz in ${band.pointCount} points, at each angle`],
    ['Positions', sweep && sweep.positionCount > 1 ? String(sweep.positionCount) : null],
    [
      'Gate',
      gate === 'auto'
        ? 'automatic'
        : gate && lengths(phrase`${meters(gate.fromM, 2)} to ${meters(gate.toM, 2)} of path`),
    ],
    [
      'Checks',
      sweep &&
        [sweep.checkFloor && 'floor', sweep.checkDrift && 'drift', sweep.thereAndBack && 'there and back']
          .filter(Boolean)
          .join(', '),
    ],
    [turnedSource ? 'Source vertical' : 'Boresight', sweep && `azimuth ${sweep.boresightDeg}°`],
    ['Source leak', turnedSource && (turnedSource.crossPolarDb ? `${turnedSource.crossPolarDb} dB down` : 'not given')],
    ['Task', sun && taskName(sun.task)],
    [
      'Corrected',
      sun?.task.kind === 'typed'
        ? sun.task.earlier?.map(({ yDb, correctedAt }) => `${yDb} dB until ${toTheMinute(correctedAt)} UTC`).join('; ')
        : null,
    ],
    [
      'Site',
      sun?.site && `latitude ${rounded(sun.site.latitudeDeg, 3)}°, longitude ${rounded(sun.site.longitudeDeg, 3)}°`,
    ],
    ['Beamwidth', sun?.beamwidthDeg ? `${rounded(sun.beamwidthDeg, 2)}°, assumed` : null],
    ['Pointing', sun && `corrected by ${sun.correction.acrossDeg}° across and ${sun.correction.upDeg}° up`],
    ['Feed', feed && `${feed.name} (${sizes})`],
    ['Dish', dish && `${dish.name} (${lengths(describeDish(dish))})`],
    ['Supports', dish && hasSupports(dish.supports) ? lengths(describeSupports(dish.supports)) : null],
    ['Station', station?.name],
    ['Resolution', setup.angleResolutionDeg ? `${setup.angleResolutionDeg}°` : null],
    ['Meter', meter && `${meter.spec} (${meter.identity})`],
    ['Rotator', rotator && `${rotator.spec} (${rotator.identity})`],
  ];
  return rows.filter((row): row is [string, string] => Boolean(row[1]));
}
