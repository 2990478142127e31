import { defocusTableOf, modelOf } from '../../../shared/analysis/sun-runs/expected.ts';
import { suggestFocusPositions } from '../../../shared/analysis/sun/focus.ts';
import { Card, Form } from '../../components/blocks.tsx';
import { choicesOf, NumberField, RequiredNumber, SelectField, TextField } from '../../components/fields.tsx';
import { EquipmentFields } from '../../components/pickers.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { useCatalog } from '../../state/catalog.ts';
import { useSolved } from '../../workers/use-solved.ts';
import { numbersOf, TASKS, type TaskDraft } from './task-draft.ts';

const HINTS: Record<TaskDraft['task'], string> = {
  sun: 'Cold sky, Sun, and cold sky again give Y; with the flux, G/T.',
  ground: 'With a Sun reading of the same day, it also gives gain and efficiency.',
  moon: 'The Moon is faint: allow a minute or more on each part.',
  cross: 'Steps across the moving Sun in azimuth, then in elevation.',
  drift: 'The Sun moves 1° in 4 minutes, so a 3° beam takes over an hour and a half.',
  focus:
    "You move the feed between readings. Positions are the aperture's, from the dish's focus, positive toward the dish.",
  linearity: 'You step an attenuator after the LNA while the dish tracks the Sun.',
  log: 'Records the level with the dish left where it is. The browser may be closed meanwhile.',
};

export function TaskCard({ draft, change }: { draft: TaskDraft; change(part: Partial<TaskDraft>): void }) {
  const { feeds, dishes } = useCatalog();
  const recording = useBench((state) => state.run !== null);
  const action = useAction();
  const { task, frequencyMhz, segmentS, acrossDeg, upDeg } = draft;
  const feed = feeds.find(({ id }) => id === draft.feedId) ?? null;
  const dish = dishes.find(({ id }) => id === draft.dishId) ?? null;
  const solved = useSolved(task === 'focus' ? { feed, dish, station: null, frequencyMhz } : null, modelOf);
  const model = solved.stale ? null : solved.value;
  const defocus = model && defocusTableOf(model);
  const suggestedMm =
    defocus &&
    suggestFocusPositions(defocus, { expectedPhaseCenterMm: model.figures.dish.bestFocusMm ?? 0 }).apertureOffsetsMm;
  const isScan = task === 'cross' || task === 'drift';

  const taskOf = (): object => {
    if (isScan) return { kind: 'scan', pattern: task, reachBeamwidths: draft.reachBeamwidths, dwellS: draft.dwellS };
    if (task === 'log') return { kind: task, hours: draft.hours };
    if (task === 'linearity') return { kind: task, attenuationsDb: numbersOf(draft.attenuations), segmentS };
    if (task !== 'focus') return { kind: 'reading', source: task, segmentS };
    if (!defocus)
      throw new Error(solved.error ?? "A focus run is fitted with the model's curve, so it needs a feed and a dish.");
    return {
      kind: task,
      offsetsMm: draft.positions.trim() ? numbersOf(draft.positions) : suggestedMm,
      defocus,
      segmentS,
    };
  };
  const start = async (): Promise<void> => {
    await post('/sun/runs', { ...draft, task: taskOf(), correction: { acrossDeg, upDeg } });
    scrollTo({ top: 0 });
  };
  const number = (
    key: 'segmentS' | 'hours' | 'dwellS' | 'reachBeamwidths' | 'acrossDeg' | 'upDeg',
    label: string,
    unit: string,
  ) => <RequiredNumber label={label} unit={unit} value={draft[key]} onChange={(value) => change({ [key]: value })} />;
  return (
    <Card title="Measure">
      <Form action={action} onSubmit={start}>
        <SelectField label="Task" choices={choicesOf(TASKS)} value={task} onChange={(next) => change({ task: next })} />
        <p className="muted">{HINTS[task]}</p>
        <div className="grid">
          <EquipmentFields value={draft} onChange={change} />
          {isScan
            ? number('reachBeamwidths', 'Reach', 'beamwidths')
            : task === 'log'
              ? number('hours', 'For', 'hours')
              : number('segmentS', 'Each part', 's')}
          {task === 'cross' && number('dwellS', 'Each point', 's')}
          {task === 'focus' && (
            <TextField
              label="Positions (mm)"
              wide
              placeholder={suggestedMm?.join(' ')}
              value={draft.positions}
              onChange={(positions) => change({ positions })}
            />
          )}
          {task === 'linearity' && (
            <TextField
              label="Attenuator settings (dB)"
              wide
              value={draft.attenuations}
              onChange={(attenuations) => change({ attenuations })}
            />
          )}
        </div>
        <details>
          <summary>Pointing, beamwidth and notes</summary>
          <div className="grid">
            {number('acrossDeg', 'Correct across', '°')}
            {number('upDeg', 'Correct up', '°')}
            <NumberField
              label="Beamwidth"
              unit="°"
              placeholder="from the dish"
              value={draft.beamwidthDeg}
              onChange={(beamwidthDeg) => change({ beamwidthDeg })}
            />
            <TextField label="Notes" wide rows={2} value={draft.notes} onChange={(notes) => change({ notes })} />
          </div>
        </details>
        <button className="primary" disabled={recording || solved.stale}>
          Start
        </button>
      </Form>
    </Card>
  );
}
