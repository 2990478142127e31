import { doubtAboutTyped } from '../../../shared/analysis/sun-runs/wild.ts';
import { betterGround } from '../../../shared/analysis/sun/system-noise.ts';
import type { ExplainedReading } from '../../../shared/answers/sun-run.ts';
import { measured } from '../../../shared/base/text.ts';
import { utcDay } from '../../../shared/base/time.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import type { Run } from '../../../shared/records/run.ts';
import { noiseName } from '../../../shared/records/sun.ts';
import { explanationRows, readingRows, realisticText } from '../../../shared/report/text/sun-rows.ts';
import { verdictRows } from '../../../shared/report/text/verdict-rows.ts';
import { Answer, Facts, Foldout, Form, predictedText, Tile, Warnings } from '../../components/blocks.tsx';
import { NumberField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api, byId, ID } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { write } from '../../state/queries.ts';
import { FluxForm } from './FluxForm.tsx';
import { VerdictView, type TakeNext } from './SunVerdict.tsx';

/** For a typed reading only. */
function CorrectReading({ run }: { run: Run }) {
  const { sun, frequencyMhz, dish } = run.setup;
  const task = sun?.task.kind === 'typed' ? sun.task : null;
  const [typed, change] = useDraft({ yDb: task?.yDb ?? null, sigmaDb: task?.sigmaDb ?? null });
  const action = useAction();
  if (!task || frequencyMhz === null) return null;
  const isNew = typed.yDb && typed.yDb !== task.yDb;
  const doubt = isNew ? doubtAboutTyped(typed.yDb!, task.source, frequencyMhz, dish?.diameterM ?? null) : null;
  const earlier = task.earlier?.map(({ yDb }) => `${yDb} dB`);
  const json = { ...typed, yDb: typed.yDb ?? NaN };
  return (
    <details>
      <summary>Correct this reading{earlier && ` (it was ${earlier.join(', then ')})`}</summary>
      <Form action={action} onSubmit={() => write(api.sun.readings[ID].correct.$post({ ...byId(run.id), json }))}>
        <div className="grid">
          <NumberField label="Right value" unit="dB" value={typed.yDb} onChange={(yDb) => change({ yDb })} />
          <NumberField
            label="Its error, 1σ"
            unit="dB"
            placeholder="unknown"
            value={typed.sigmaDb}
            onChange={(sigmaDb) => change({ sigmaDb })}
          />
          <button>{doubt ? 'Correct it anyway' : 'Correct it'}</button>
        </div>
        <Warnings list={doubt ? [doubt] : []} />
      </Form>
    </details>
  );
}

interface Props {
  run: Run;
  result: ExplainedReading;
  onNext?: TakeNext;
}

export function ReadingView({ run, result, onNext }: Props) {
  const { reading, gOverT, systemTempK, setup, gain, verdict, predicted: expected } = result;
  const realistic = realisticText(result);
  const better = result.ground && betterGround(result.ground);
  const takeFlux = () => write(api.sun.readings[ID].flux.$post(byId(run.id)));
  const noise = (
    <Tile
      name={noiseName(reading.source)}
      value={reading.yDb ? plusMinus(reading.yDb, ' dB', reading.yDb.value < 1 ? 3 : 2) : '–'}
    >
      {verdict ? predictedText(expected?.yDb, ' dB', 2) : 'over cold sky'}
    </Tile>
  );
  return (
    <>
      {!verdict ? (
        <Answer
          sentence={
            systemTempK
              ? `The system temperature is ${measured(systemTempK.value, null, '\u00a0K', 0)}.`
              : 'This run gave no system temperature.'
          }
        >
          {noise}
          <Tile name="System temperature" value={systemTempK ? plusMinus(systemTempK, ' K', 1) : '–'}>
            {predictedText(expected?.systemTempK, ' K')}
          </Tile>
          {gain?.gainDbi && (
            <Tile name="Gain" value={plusMinus(gain.gainDbi, ' dBi', 1)}>
              {predictedText(expected?.gainDbi, ' dBi')}
            </Tile>
          )}
        </Answer>
      ) : (
        <VerdictView verdict={verdict} onNext={onNext}>
          {noise}
          <Tile name="G/T" value={gOverT.gOverTDbK ? plusMinus(gOverT.gOverTDbK, ' dB/K') : '–'}>
            {predictedText(expected?.gOverTDbK, ' dB/K', 2)}
          </Tile>
          {realistic && (
            <Tile name="Real dishes read" value={realistic}>
              with struts and an uneven surface
            </Tile>
          )}
        </VerdictView>
      )}
      {better && <p className="muted">{better}</p>}
      {reading.source === 'sun' && reading.yDb && !run.simulated && (
        <details open={!run.flux?.fluxSfu}>
          <summary>
            {run.flux?.fluxSfu ? 'Replace' : 'Add'} the flux of {utcDay(reading.timeS)}
          </summary>
          <FluxForm day={utcDay(reading.timeS)} frequencyMhz={setup.frequencyMhz} onAdded={takeFlux} />
        </details>
      )}
      <CorrectReading run={run} />
      <Foldout title="Budget and prediction">
        <div className="halves">
          <Facts numeric rows={readingRows(result).slice(2)} />
          <Facts numeric rows={[...explanationRows(result), ...(verdict ? verdictRows(verdict) : [])]} />
        </div>
      </Foldout>
    </>
  );
}
