import { useMemo } from 'react';
import { analyzeCut, type CutFigures } from '../../../shared/analysis/pattern-runs/analyze.ts';
import { measured } from '../../../shared/base/text.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import type { Estimate } from '../../../shared/numerics/estimate.ts';
import type { Cut } from '../../../shared/pattern/cut.ts';
import { predictedText, Tile } from '../../components/blocks.tsx';

interface Props {
  figures: CutFigures;
  predicted: Cut | undefined;
  rimDeg: number | null;
  /** The axis then includes the meter's lag, which one sweep cannot measure. */
  inMotion: boolean;
}

const shown = (figure: Estimate | null | undefined, unit: string): string =>
  figure ? plusMinus(figure, unit, 1) : '–';

export function FigureTiles({ figures: { estimates }, predicted, rimDeg, inMotion }: Props) {
  const model = useMemo(
    () => predicted && analyzeCut(predicted, { calculated: true, rimDeg }).estimates,
    [predicted, rimDeg],
  );
  const [lobe] = estimates.sidelobes;
  return (
    <>
      <div className="tiles">
        <Tile name="−3 dB width" value={shown(estimates.width3dbDeg, '°')}>
          {predictedText(model?.width3dbDeg?.value, '°')}
        </Tile>
        <Tile name="−10 dB width" value={shown(estimates.width10dbDeg, '°')}>
          {predictedText(model?.width10dbDeg?.value, '°')}
        </Tile>
        {rimDeg !== null && (
          <Tile name="Level at the rim" value={shown(estimates.rimLevelDb, ' dB')}>
            {predictedText(model?.rimLevelDb?.value, ' dB')}
          </Tile>
        )}
        <Tile name="Highest sidelobe" value={shown(lobe?.levelDb, ' dB')}>
          {lobe ? `at ${measured(lobe.angleDeg, null, '°', 0)}` : 'none in this cut'}
        </Tile>
        <Tile name={inMotion ? 'Axis plus lag' : 'Beam axis'} value={shown(estimates.axisDeg, '°')}>
          {estimates.peakDb && `peak level ${measured(estimates.peakDb.value, null, ' dB')}`}
        </Tile>
        {estimates.phaseCenterMm && (
          <Tile name="Phase center" value={shown(estimates.phaseCenterMm, ' mm')}>
            outward of the rotation axis
          </Tile>
        )}
      </div>
      {estimates.axisDeg && <p className="muted">Each ± is a 95% interval.</p>}
    </>
  );
}
