import { hasCode } from '../../base/notice.ts';
import { parseSpec } from '../../records/instrument-spec.ts';
import type { RunHead } from '../../records/run.ts';
import type { ReadingResult } from '../sun-runs/analyze.ts';
import type { SunCheck } from './checks.ts';
import type { Finding } from './finding.ts';

/** The one measurement that would tell most. */
export interface NextStep {
  task: 'sun' | 'ground' | 'map' | 'focus' | 'linearity';
  text: string;
}

/** A scan whose first sidelobes differ by more than this hints at a feed that is off to the side. */
const LOPSIDED_DB = 4;

const isLopsided = ({ scans = [] }: SunCheck): boolean =>
  scans.some(({ sidelobes }) => {
    const [low, high] = sidelobes.toSorted((a, b) => a.levelDb - b.levelDb);
    return low && high && !high.upperLimit && high.levelDb - low.levelDb > LOPSIDED_DB;
  });

export function nextStep(
  { setup }: RunHead,
  { reading }: ReadingResult,
  known: { checks: readonly SunCheck[]; causes: Finding[]; cleared: Finding[]; isExplained: boolean },
): NextStep | null {
  const { checks, causes, cleared, isExplained } = known;
  const has = (key: keyof SunCheck): boolean => checks.some((check) => check[key]);
  const canMap = !has('map') && (!setup.rotator || parseSpec(setup.rotator.spec).driver !== 'manual');
  const [cause] = causes;
  if (cause?.kind === 'focus' && !has('focus'))
    return { task: 'focus', text: 'Take a focus run. It shows which way to move the feed, and how far.' };
  if (isExplained) return null;
  if (cause)
    return {
      task: 'sun',
      text: 'Mend that first, and take a new Sun reading. A part of the loss is still unexplained.',
    };
  const steps: [isDue: boolean, task: NextStep['task'], text: string][] = [
    [
      !has('linearity') && reading.warnings.some((each) => hasCode(each, 'smoother-on-source')),
      'linearity',
      'Take an attenuator check. The noise on the Sun was too smooth, as it is in compression.',
    ],
    [
      canMap && checks.some(isLopsided),
      'map',
      "Take a Sun map. The scan's sidelobes are unequal, as when the feed is off to the side.",
    ],
    [!has('reading'), 'ground', 'Take a ground reading. It shows whether gain is missing, or there is too much noise.'],
    [canMap, 'map', 'Take a Sun map. It shows the pointing, the focus, and whether the feed is off to the side.'],
    [!has('linearity'), 'linearity', 'Take an attenuator check. A receiver in compression reads the Sun too low.'],
    [
      !has('focus') && !cleared.some(({ kind }) => kind === 'focus'),
      'focus',
      'Take a focus run. It shows whether the feed is in focus.',
    ],
  ];
  const step = steps.find(([isDue]) => isDue);
  return step ? { task: step[1], text: step[2] } : null;
}
