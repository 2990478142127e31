import { withInterval } from '../../../shared/numerics/estimate-text.ts';
import { fluxOrigin } from '../../../shared/report/text/sun-rows.ts';
import type { ResolvedFlux } from '../../../shared/sky/flux/records.ts';
import { Card, Problem, Warnings } from '../../components/blocks.tsx';
import { RequiredNumber, TextField } from '../../components/fields.tsx';
import { FluxForm } from '../../panels/results/FluxForm.tsx';
import { useDraft } from '../../state/draft.ts';
import { useResource } from '../../state/resource.ts';

export function FluxCard({ initialMhz, onAdded }: { initialMhz: number; onAdded(): Promise<unknown> }) {
  const [{ day, frequencyMhz }, change] = useDraft(() => ({
    day: new Date().toISOString().slice(0, 10),
    frequencyMhz: initialMhz,
  }));
  const { value, error, reload } = useResource<ResolvedFlux>(
    `/sun/flux?${new URLSearchParams({ day, frequencyMhz: String(frequencyMhz) })}`,
  );
  const flux = value?.day === day && value.frequencyMhz === frequencyMhz ? value : null;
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
      <FluxForm day={day} frequencyMhz={frequencyMhz} onAdded={() => Promise.all([reload(), onAdded()])} />
    </Card>
  );
}
