import { withInterval } from '../../../shared/numerics/estimate-text.ts';
import { fluxOrigin } from '../../../shared/report/text/sun-rows.ts';
import { Card, Problem, Warnings } from '../../components/blocks.tsx';
import { RequiredNumber, TextField } from '../../components/fields.tsx';
import { FluxForm } from '../../panels/results/FluxForm.tsx';
import { api } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { useReply } from '../../state/queries.ts';

export function FluxCard({ initialMhz }: { initialMhz: number }) {
  const [{ day, frequencyMhz }, change] = useDraft(() => ({
    day: new Date().toISOString().slice(0, 10),
    frequencyMhz: initialMhz,
  }));
  const { value: flux, error } = useReply(api.sun.flux, { query: { day, frequencyMhz } });
  return (
    <Card title="Solar flux">
      <div className="grid">
        <TextField label="UTC day" type="date" value={day} onChange={(text) => change({ day: text })} />
        <RequiredNumber
          label="For frequency"
          unit="MHz"
          value={frequencyMhz}
          onChange={(typed) => change({ frequencyMhz: typed })}
        />
      </div>
      <Problem text={Number.isNaN(frequencyMhz) ? null : error} />
      {flux?.fluxSfu && (
        <p>
          <strong>{withInterval(flux.fluxSfu, ' sfu', 1)}</strong>, from {fluxOrigin(flux)}.
        </p>
      )}
      <Warnings list={flux?.warnings ?? []} />
      <FluxForm day={day} frequencyMhz={frequencyMhz} />
    </Card>
  );
}
