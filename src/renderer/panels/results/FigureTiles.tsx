import type { CutFigures } from '../../../shared/analysis/pattern-runs/analyze.ts';
import { phrase, type Phrase } from '../../../shared/base/notice.ts';
import { measured } from '../../../shared/base/text.ts';
import { angleDecimals, plusMinus } from '../../../shared/numerics/estimate-text.ts';
import type { Estimate } from '../../../shared/numerics/estimate.ts';
import { PLANE_NAMES, type Cut } from '../../../shared/pattern/cut.ts';
import type { RunSetup } from '../../../shared/records/run.ts';
import { Answer, predictedText, Tile } from '../../components/blocks.tsx';
import { useSolved } from '../../workers/use-solved.ts';

interface Props {
  figures: CutFigures;
  setup: RunSetup;
  isRunning: boolean;
  predicted: Cut | undefined;
  rimDeg: number | null;
  /** The axis then includes the meter's lag, which one sweep cannot measure. */
  inMotion: boolean;
}

const shown = (figure: Estimate | null | undefined, unit: string): Phrase =>
  figure ? plusMinus(figure, unit, 1) : '–';

const SOURCES = {
  co: 'With a linear source',
  cross: 'With a cross-polar source',
  rhcp: 'With a right-hand circular source',
  lhcp: 'With a left-hand circular source',
};

function sentenceOf({ width10dbDeg, width3dbDeg }: CutFigures['estimates'], { plane, polarization }: RunSetup): Phrase {
  const width = width10dbDeg ?? width3dbDeg;
  if (!width) return 'This cut gives no width.';
  const beam = phrase`${polarization ? `${SOURCES[polarization]}, the` : 'The'} beam is ${shown(width, '°')} wide at ${width10dbDeg ? '−10' : '−3'} dB`;
  return phrase`${beam}${plane ? ` in the ${PLANE_NAMES[plane]}` : ''}.`;
}

export function FigureTiles({ figures: { estimates }, setup, isRunning, predicted, rimDeg, inMotion }: Props) {
  const solved = useSolved(
    predicted ? ([predicted, rimDeg] as const) : null,
    (service, given) => service.predictedFigures(...given),
    'run',
  );
  const model = solved.stale ? undefined : solved.value;
  const widthDeg = estimates.width3dbDeg?.value;
  const [lobe] = estimates.sidelobes;
  return (
    <Answer sentence={isRunning ? 'So far:' : sentenceOf(estimates, setup)}>
      <Tile name="−3 dB width" value={shown(estimates.width3dbDeg, '°')}>
        {predictedText(model?.width3dbDeg?.value, '°', angleDecimals(widthDeg, 1))}
      </Tile>
      <Tile name="−10 dB width" value={shown(estimates.width10dbDeg, '°')}>
        {predictedText(model?.width10dbDeg?.value, '°', angleDecimals(widthDeg, 1))}
      </Tile>
      {rimDeg !== null && (
        <Tile name="Level at the rim" value={shown(estimates.rimLevelDb, ' dB')}>
          {predictedText(model?.rimLevelDb?.value, ' dB')}
        </Tile>
      )}
      <Tile name="Highest sidelobe" value={shown(lobe?.levelDb, ' dB')}>
        {lobe
          ? `at ${measured(lobe.angleDeg, null, '°', angleDecimals(widthDeg, 0))}`
          : estimates.width3dbDeg && 'none in this cut'}
      </Tile>
      <Tile name={inMotion ? 'Axis plus lag' : 'Beam axis'} value={shown(estimates.axisDeg, '°')}>
        {estimates.peakDb && `peak level ${measured(estimates.peakDb.value, null, ' dB')}`}
      </Tile>
      {estimates.phaseCenterMm && (
        <Tile name="Phase center" value={shown(estimates.phaseCenterMm, ' mm')}>
          outward of the rotation axis
        </Tile>
      )}
    </Answer>
  );
}
