import type { ReadingResult } from '../../../shared/analysis/sun-runs/analyze.ts';
import { expectedReading, modelOf } from '../../../shared/analysis/sun-runs/expected.ts';
import { gainWithPartner, type LoggedReading } from '../../../shared/analysis/sun-runs/logged.ts';
import { utcDay } from '../../../shared/base/time.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import type { Run } from '../../../shared/records/run.ts';
import { gainRows, readingRows, expectedRows } from '../../../shared/report/text/sun-rows.ts';
import { Facts, predictedText, Tile, Warnings } from '../../components/blocks.tsx';
import { post } from '../../state/api.ts';
import { useResource } from '../../state/resource.ts';
import { useSolved } from '../../workers/use-solved.ts';
import { FluxForm } from './FluxForm.tsx';

const at95 = (text: string | undefined): string => `95% interval${text ? `; ${text}` : ''}`;

export function ReadingView({ run, result, reload }: { run: Run; result: ReadingResult; reload(): void }) {
  const { reading, gOverT, systemTempK, setup } = result;
  const { value: model, error } = useSolved(run.setup, (service, antenna) =>
    modelOf(service, antenna, reading.elevationDeg),
  );
  const expected = model && expectedReading(model, result);
  const others = useResource<LoggedReading[]>('/sun/readings').value ?? [];
  const gain = gainWithPartner({ run, ...result }, others);
  const isGround = reading.source === 'ground';
  const takeFlux = (): Promise<void> => post(`/sun/readings/${run.id}/flux`).then(reload);
  return (
    <>
      <div className="tiles large">
        <Tile name={reading.source === 'sun' ? 'Sy' : 'Y'} value={reading.yDb ? plusMinus(reading.yDb, ' dB') : '–'}>
          {at95(isGround ? undefined : predictedText(expected?.yDb, ' dB', 2))}
        </Tile>
        {isGround ? (
          <Tile name="System temperature" value={systemTempK ? plusMinus(systemTempK, ' K', 1) : '–'}>
            {at95(predictedText(expected?.systemTempK, ' K'))}
          </Tile>
        ) : (
          <Tile name="G/T" value={gOverT.gOverTDbK ? plusMinus(gOverT.gOverTDbK, ' dB/K') : '–'}>
            {at95(predictedText(expected?.gOverTDbK, ' dB/K', 2))}
          </Tile>
        )}
      </div>
      <div className="halves">
        <Facts numeric rows={readingRows(result).slice(2)} />
        <div className="stack">
          <Facts numeric rows={[...(gain ? gainRows(gain) : []), ...(model ? expectedRows(model, result) : [])]} />
          {reading.source === 'sun' && reading.yDb && !run.simulated && (
            <details open={!run.flux?.fluxSfu}>
              <summary>
                {run.flux?.fluxSfu ? 'Replace' : 'Add'} the flux of {utcDay(reading.timeS)}
              </summary>
              <FluxForm day={utcDay(reading.timeS)} frequencyMhz={setup.frequencyMhz} onAdded={takeFlux} />
            </details>
          )}
        </div>
      </div>
      <Warnings list={[...(gain?.warnings ?? []), ...(error ? [`Nothing is predicted: ${error}`] : [])]} />
    </>
  );
}
