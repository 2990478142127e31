import { memo } from 'react';
import { leakOf } from '../../../shared/answers/readings.ts';
import type { StationAnswer } from '../../../shared/answers/station.ts';
import { wattsText } from '../../../shared/antenna/isolation.ts';
import { mm, phrase } from '../../../shared/base/notice.ts';
import { focusCurveChart } from '../../../shared/report/focus-curve-chart.ts';
import { fixed } from '../../../shared/report/text/cells.ts';
import { tapeDigits, tapeRange } from '../../../shared/report/text/mount-tables.ts';
import { ChartView } from '../../charts/ChartView.tsx';
import { Problem, Words } from '../../components/blocks.tsx';
import type { Refinement } from '../../workers/use-whole-antenna.ts';

function returnText({ returnDb, mismatchLossDb, isolationDb, leakK }: StationAnswer['system'], powerW: number | null) {
  const sent = `There the dish sends ${fixed(returnDb, 0, ' dB')} back into the feed`;
  if (isolationDb === null) return `${sent}, which costs ${fixed(mismatchLossDb, 2, ' dB')} of signal.`;
  const leakW = leakOf({ isolationDb }, powerW);
  const leak = leakW === null ? '' : ` Of your ${powerW} W, ${wattsText(leakW)} reach the receiver's port.`;
  return `${sent}. The feed's ports are ${fixed(isolationDb, 0, ' dB')} apart, so a warm transmit port adds ${fixed(leakK, 1, ' K')}.${leak}`;
}

/** Drawn again for a new result only, and not at each step of a slider. */
const Curve = memo(function Curve({ answer, powerW }: { answer: StationAnswer; powerW: number | null }) {
  const { focusCurve, system, frequencyMhz } = answer;
  if (!focusCurve) return null;
  const best = mm(system.tapes[0]!.lengthMm, tapeDigits(frequencyMhz));
  return (
    <>
      <p>
        <Words>
          {phrase`G/T is best at ${best}, and within ${focusCurve.tolerance.lossDb} dB of that from ${tapeRange(focusCurve, frequencyMhz)}.`}
        </Words>
      </p>
      <ChartView chart={focusCurveChart(focusCurve, system)} />
      <p className="muted">{returnText(system, powerW)}</p>
    </>
  );
});

/** How exactly the feed must be set. Until it comes, the figures beside it are the quick model's. */
export function TapeCurve({ whole, powerW }: { whole: Refinement; powerW: number | null }) {
  const { current, last, error } = whole;
  const isSolving = !current && error === null;
  const status = current?.focusCurve
    ? 'Feed and dish are solved together.'
    : 'The figures are those of the quick model.';
  return (
    <div className="stack" role="group" aria-label="G/T against the tape">
      <h3>G/T against the tape</h3>
      <Problem text={error} />
      <div className={isSolving ? 'stack outdated' : 'stack'} inert={isSolving}>
        {last && <Curve answer={last} powerW={powerW} />}
      </div>
      <p className="muted">{isSolving ? 'These are quick figures. Solving feed and dish together…' : status}</p>
    </div>
  );
}
