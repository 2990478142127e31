import type { CutFigures } from '../../shared/pattern/analyze.ts';
import { measured } from '../../shared/text.ts';
import { table } from './output.ts';

export function figuresTable(figures: CutFigures): string {
  const lobes = figures.sidelobes.map(
    (lobe) => `${measured(lobe.levelDb, null, ' dB')} at ${measured(lobe.angleDeg, null, '°')}`,
  );
  return table([
    ['Points', String(figures.pointCount)],
    ['Highest point', `${measured(figures.peakLevelDb, null, ' dB')} at ${measured(figures.peakAngleDeg, null, '°')}`],
    ['Beam axis', measured(figures.centerAngleDeg, null, '°')],
    ['−3 dB width', measured(figures.width3dbDeg, figures.width3dbSigmaDeg, '°')],
    ['−10 dB width', measured(figures.width10dbDeg, figures.width10dbSigmaDeg, '°')],
    ['Sidelobes', lobes.slice(0, 6).join(', ') || 'none found'],
    ['Front to back', measured(figures.frontToBackDb, null, ' dB')],
    ['Phase center', measured(figures.phaseCenterMm, figures.phaseCenterSigmaMm, ' mm')],
  ]);
}
