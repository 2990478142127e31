import type { AnalyzedRun } from '../../analysis/pattern-runs/analyze-run.ts';
import { gateFacts, type PlacedEcho } from '../../analysis/pattern-runs/gate-facts.ts';
import { figureOf, phrase, type Phrase } from '../../base/notice.ts';
import { measured, rounded } from '../../base/text.ts';
import type { Gate } from '../../records/analysis.ts';

export const pathText = (pathM: number): Phrase => figureOf(pathM, null, ' m', Math.abs(pathM) < 1 ? 2 : 1);

const gateText = ({ fromM, toM }: Gate): Phrase => phrase`${pathText(fromM)} to ${pathText(toM)}`;

export function echoText({ extraPathM, levelDb, fromDeg, distanceM }: PlacedEcho): Phrase {
  const from = fromDeg === null ? 'from outside the sweep' : `from about ${measured(fromDeg, null, '°', 0)}`;
  const path = phrase`${pathText(Math.abs(extraPathM))} ${extraPathM > 0 ? 'longer' : 'shorter'} than the direct one`;
  const away = distanceM === null ? '' : phrase`, so the reflector is about ${pathText(distanceM)} from the feed`;
  return phrase`${rounded(-levelDb, 0)} dB down, ${from}. Its path is ${path}${away}`;
}

/** What was done about echoes: nothing, for a plain sweep. */
export function echoRows(analyzed: AnalyzedRun): [string, Phrase][] {
  const { length } = analyzed.positions;
  const facts = gateFacts(analyzed);
  if (!facts) return length > 0 ? [['Positions', `${length}, combined; the intervals take in how they disagree`]] : [];
  const [lowMhz, highMhz] = facts.bandMhz.map((mhz) => rounded(mhz));
  const echoes = facts.echoes.map((echo): [string, Phrase] => ['Echo', echoText(echo)]);
  return [
    ['Gate', phrase`${gateText(facts)} about the direct path${facts.automatic ? ', automatic' : ''}`],
    ['Band', phrase`${lowMhz!} to ${highMhz!} MHz, which resolves ${pathText(facts.resolutionM)} of path`],
    ...(echoes.length > 0 ? echoes : [['Echo', 'none found'] as [string, Phrase]]),
  ];
}
