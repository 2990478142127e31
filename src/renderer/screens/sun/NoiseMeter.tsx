import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { measured } from '../../../shared/base/text.ts';
import { intervalOf } from '../../../shared/numerics/estimate-text.ts';
import { LineChart } from '../../charts/LineChart.tsx';
import { SimulatedContext } from '../../charts/SaveChart.tsx';
import { Foldout } from '../../components/blocks.tsx';
import { SelectField, type Choices } from '../../components/fields.tsx';
import { useBench } from '../../state/bench.ts';
import { useDraft } from '../../state/draft.ts';
import { STRIP_S, useNoise } from './use-noise.ts';
import { useTone } from './use-tone.ts';

const INTEGRATIONS: Choices<number> = [0.1, 0.3, 1, 3, 10, 30].map((seconds) => [seconds, `${seconds} s`]);
const TONES: Choices<number | null> = [
  [null, 'Off'],
  [6, 'Coarse'],
  [1, 'Fine'],
  [0.1, 'Moon'],
];

/** The level over cold sky, which the user sets, and each guided reading sets anew as `guidedDbm`. `children` go under it. */
export function NoiseMeter({ guidedDbm, children }: { guidedDbm: number | null; children: ReactNode }) {
  const simulated = useBench((state) => state.connection?.virtual !== null);
  const ownUnit = useBench((state) => state.connection?.meter.unit ?? 'dBm');
  const spec = useBench((state) => state.connection?.meter.spec);
  const [view, change] = useDraft(
    {
      integrationS: 1,
      dbPerOctave: null as number | null,
      coldDbm: null as number | null,
    },
    `noise meter ${spec}`,
  );
  const { strip, levelDbm, sigmaDb } = useNoise(view.integrationS);
  useTone(levelDbm, view.dbPerOctave);
  const { coldDbm } = view;
  const adopt = useEffectEvent((newDbm: number) => change({ coldDbm: newDbm }));
  useEffect(() => {
    if (guidedDbm !== null) adopt(guidedDbm);
  }, [guidedDbm]);
  const unit = coldDbm === null ? ownUnit : 'dB over cold sky';
  const points = strip.map(({ agoS, levelDbm: pastDbm }) => ({ x: agoS, y: pastDbm - (coldDbm ?? 0) }));
  return (
    <>
      <div className="noise-level">
        <div className="tile" role="group" aria-label="Noise level">
          <strong>{levelDbm === null ? '–' : measured(levelDbm - (coldDbm ?? 0), null, '', 2)}</strong>
          <span className="muted">
            {sigmaDb !== null && intervalOf({ sigma: sigmaDb }, ' ')}
            {unit}
          </span>
        </div>
        <button disabled={levelDbm === null} onClick={() => change({ coldDbm: levelDbm })}>
          This is cold sky
        </button>
      </div>
      {children}
      <Foldout title="Tone, averaging and strip chart">
        <div className="inline">
          <SelectField
            label="Tone"
            choices={TONES}
            value={view.dbPerOctave}
            onChange={(dbPerOctave) => change({ dbPerOctave })}
          />
          <SelectField
            label="Averaging"
            choices={INTEGRATIONS}
            value={view.integrationS}
            onChange={(integrationS) => change({ integrationS })}
          />
        </div>
        <SimulatedContext value={simulated}>
          <LineChart
            description="Strip chart of the noise level"
            shape="low"
            series={[{ label: 'Level', points, color: 'trace1', style: 'solid' }]}
            x={{ title: 'Time (s)', min: -STRIP_S, max: 0, step: 30 }}
            y={{ title: unit }}
          />
        </SimulatedContext>
      </Foldout>
    </>
  );
}
