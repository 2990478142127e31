import { isSaid, joined, phrase, type Phrase } from '../../base/notice.ts';
import type { MisalignedFeed } from '../../dish/system/misalignment.ts';
import { ECHO_BANDWIDTH_HZ } from '../../sky/echo.ts';
import type { Outlook, Readings } from '../../sky/outlook.ts';
import { fixed, signed, type Rows } from './cells.ts';

/** Each reading that can be told: with only the stated losses, and as real stations usually read it. */
export function outlookTable(outlook: Omit<Outlook, 'warnings'>): Rows {
  const names: [keyof Readings, string, number][] = [
    ['sunNoiseDb', `Sun noise at ${fixed(outlook.fluxSfu, 0, ' sfu')}`, 1],
    [
      'moonNoiseDb',
      outlook.moonDistanceKm ? `Moon noise at ${fixed(outlook.moonDistanceKm, 0, ' km')}` : 'Moon noise',
      2,
    ],
    ['groundNoiseDb', 'Ground noise', 1],
    ['echoSnrDb', `Own echo in ${ECHO_BANDWIDTH_HZ} Hz`, 1],
  ];
  const rows = names.flatMap(([key, name, digits]) => {
    const range = outlook.realistic[key];
    return range
      ? [[name, fixed(outlook[key], digits, ' dB'), `${fixed(range[0], digits)} to ${fixed(range[1], digits, ' dB')}`]]
      : [];
  });
  return rows.length > 0 ? [['What you will get', 'Ideal', 'Realistic'], ...rows] : [];
}

function errorText({ sidewaysMm, upMm, tiltDeg }: MisalignedFeed): Phrase {
  const parts = [
    sidewaysMm !== 0 && phrase`${fixed(sidewaysMm, 1, ' mm')} sideways`,
    upMm !== 0 && phrase`${fixed(Math.abs(upMm), 1, ' mm')} ${upMm > 0 ? 'up' : 'down'}`,
    tiltDeg !== 0 && `turned ${fixed(Math.abs(tiltDeg), 0, '°')} ${tiltDeg > 0 ? 'up' : 'down'}`,
  ].filter(isSaid);
  return parts.length > 0 ? joined(parts, ', ') : 'in its place';
}

export function misalignmentTable(feeds: readonly MisalignedFeed[]): Rows {
  const rows = feeds.map((feed) => [
    errorText(feed),
    signed(-feed.lossDb, 2, ' dB'),
    signed(feed.beamSidewaysDeg, 2, '°'),
    signed(feed.beamUpDeg, 2, '°'),
    fixed(feed.width3dbDeg, 2, '°'),
    fixed(feed.firstSidelobeDb, 1, ' dB'),
    fixed(feed.spilloverK, 1, ' K'),
  ]);
  return [['Feed', 'Gain', 'Beam sideways', 'Beam up', 'Beamwidth', 'First sidelobe', 'Spillover'], ...rows];
}
