import { useMemo } from 'react';
import { analyzeCut, type CutFigures } from '../../../shared/analysis/pattern-runs/analyze.ts';
import { rimLevel } from '../../../shared/analysis/pattern-runs/rim.ts';
import { measured } from '../../../shared/base/text.ts';
import type { Cut } from '../../../shared/pattern/cut.ts';
import { predictedText, Tile } from '../../components/blocks.tsx';

interface Props {
  figures: CutFigures;
  points: Cut;
  predicted: Cut | undefined;
  rimDeg: number | null;
  /** The axis then includes the meter's lag, which one sweep cannot measure. */
  inMotion: boolean;
}

const shown = (value: number | null | undefined, sigma: number | null | undefined, unit: string): string =>
  value === null || value === undefined ? '–' : measured(value, sigma ?? null, unit);

export function FigureTiles({ figures, points, predicted, rimDeg, inMotion }: Props) {
  const model = useMemo(() => predicted && analyzeCut(predicted), [predicted]);
  const rim = rimDeg === null ? null : rimLevel(points, figures, rimDeg);
  const modelRim = rimDeg !== null && predicted && model ? rimLevel(predicted, model, rimDeg) : null;
  const [lobe] = figures.sidelobes;
  return (
    <div className="tiles">
      <Tile name="−3 dB width" value={shown(figures.width3dbDeg, figures.width3dbSigmaDeg, '°')}>
        {predictedText(model?.width3dbDeg, '°')}
      </Tile>
      <Tile name="−10 dB width" value={shown(figures.width10dbDeg, figures.width10dbSigmaDeg, '°')}>
        {predictedText(model?.width10dbDeg, '°')}
      </Tile>
      {rimDeg !== null && (
        <Tile name="Level at the rim" value={shown(rim?.levelDb, rim?.sigmaDb, ' dB')}>
          {predictedText(modelRim?.levelDb, ' dB')}
        </Tile>
      )}
      <Tile name="Highest sidelobe" value={shown(lobe?.levelDb, lobe?.sigmaDb || null, ' dB')}>
        {lobe ? `at ${measured(lobe.angleDeg, null, '°', 0)}` : 'none in this cut'}
      </Tile>
      <Tile
        name={inMotion ? 'Axis plus lag' : 'Beam axis'}
        value={shown(figures.centerAngleDeg, (figures.width10dbSigmaDeg ?? figures.width3dbSigmaDeg ?? 0) / 2, '°')}
      >
        {figures.peakLevelDb !== null && `peak level ${measured(figures.peakLevelDb, null, ' dB')}`}
      </Tile>
      {figures.phaseCenterMm !== null && (
        <Tile name="Phase center" value={shown(figures.phaseCenterMm, figures.phaseCenterSigmaMm, ' mm')}>
          outward of the rotation axis
        </Tile>
      )}
    </div>
  );
}
