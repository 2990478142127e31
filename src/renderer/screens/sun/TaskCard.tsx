import { tapesAt } from '../../../shared/antenna/mounted.ts';
import { shownUnit } from '../../../shared/base/length-units.ts';
import { GROUND_TARGETS } from '../../../shared/records/sun.ts';
import { isStar } from '../../../shared/sky/position/position.ts';
import { Card, Form, Words } from '../../components/blocks.tsx';
import { choicesOf, NumberField, RequiredNumber, SelectField, TextField } from '../../components/fields.tsx';
import { EquipmentFields } from '../../components/pickers.tsx';
import type { Action } from '../../state/action.ts';
import { useCatalog } from '../../state/catalog.ts';
import { useSolved } from '../../workers/use-solved.ts';
import { antennaFor, TASKS, type TaskDraft } from './task-draft.ts';

const HINTS = {
  sun: 'Gives Sun noise and G/T, and a verdict on them.',
  ground: 'Gives the system temperature, and so the gain. An absorber is best, then trees.',
  map: 'Shows the beam, warps of the dish, and how to move the feed.',
  moon: 'The Moon is faint: allow a minute on each part.',
  cross: 'Gives pointing and beam, along two lines.',
  drift: 'The dish is parked. A 3° beam takes 100 minutes.',
  focus: 'You move the feed along its axis, up to twelve times.',
  linearity: 'You step an attenuator after the LNA, on the Sun.',
  log: 'Records the level. The dish stays where it is.',
};

interface Props {
  draft: TaskDraft;
  change(part: Partial<TaskDraft>): void;
  onCorrect(correction: TaskDraft['correction']): void;
}

type NumberKey = { [Key in keyof TaskDraft]: TaskDraft[Key] extends number ? Key : never }[keyof TaskDraft];

function Settings({ draft, change, onCorrect }: Props) {
  const { task, correction } = draft;
  const catalog = useCatalog();
  const { units } = catalog.station;
  const { dish } = antennaFor(draft, catalog);
  const number = (key: NumberKey, label: string, unit = '') => (
    <RequiredNumber label={label} unit={unit} value={draft[key]} onChange={(value) => change({ [key]: value })} />
  );
  const isScan = task === 'cross' || task === 'drift';
  return (
    <div className="grid">
      <EquipmentFields value={draft} onChange={change} />
      {isScan && number('reachBeamwidths', 'Reach', 'beamwidths')}
      {task === 'map' && number('points', 'Points along a side')}
      {(task === 'cross' || task === 'map') && number('dwellS', 'Each point', 's')}
      {task === 'log' && number('hours', 'For', 'hours')}
      {!isScan && task !== 'map' && task !== 'log' && number('segmentS', 'Each part', 's')}
      {isStar(task) && number('cycles', 'Cycles')}
      {task === 'focus' && (
        <TextField
          label={`Tape lengths from ${dish ? tapesAt(dish, 0)[0]!.name : 'the dish'} (${shownUnit('mm', units)})`}
          wide
          placeholder="(chosen by the run)"
          value={draft.tapes}
          onChange={(tapes) => change({ tapes })}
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
      <RequiredNumber
        label="Correct across"
        unit="°"
        value={correction.acrossDeg}
        onChange={(acrossDeg) => onCorrect({ ...correction, acrossDeg })}
      />
      <RequiredNumber
        label="Correct up"
        unit="°"
        value={correction.upDeg}
        onChange={(upDeg) => onCorrect({ ...correction, upDeg })}
      />
      <NumberField
        label="Beamwidth"
        unit="°"
        placeholder="from the dish"
        value={draft.beamwidthDeg}
        onChange={(beamwidthDeg) => change({ beamwidthDeg })}
      />
      <TextField label="Notes" wide rows={2} value={draft.notes} onChange={(notes) => change({ notes })} />
    </div>
  );
}

export function TaskCard({
  draft,
  change,
  onCorrect,
  action,
  onStart,
}: Props & { action: Action; onStart(): Promise<unknown> }) {
  const { task, frequencyMhz } = draft;
  const antenna = antennaFor(draft, useCatalog());
  const stars = useSolved(isStar(task) && frequencyMhz > 0 ? antenna : null, (service, given) =>
    service.starOutlooks(given, Date.now() / 1000),
  );
  const names = [
    antenna.feed?.name ?? 'No feed',
    antenna.dish?.name ?? 'no dish',
    ...(frequencyMhz > 0 ? [`${frequencyMhz} MHz`] : []),
    ...(draft.correction.acrossDeg || draft.correction.upDeg ? ['pointing corrected'] : []),
  ];
  return (
    <Card>
      <Form action={action} onSubmit={onStart}>
        <div className="inline">
          <SelectField
            label="Task"
            choices={choicesOf(TASKS)}
            value={task}
            onChange={(next) => change({ task: next })}
          />
          <button className="primary" disabled={action.busy}>
            Start
          </button>
        </div>
        {task === 'ground' && (
          <SelectField
            label="Warm target"
            choices={choicesOf(GROUND_TARGETS)}
            value={draft.target}
            onChange={(target) => change({ target })}
          />
        )}
        <p className="muted">
          <Words>{isStar(task) ? (stars.error ?? stars.value?.[task].text) : HINTS[task]}</Words>
        </p>
        {/* A field that is wrong cannot show its message while it is folded away. */}
        <details onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}>
          <summary>
            Settings <span className="muted">{names.join(', ')}</span>
          </summary>
          <Settings draft={draft} change={change} onCorrect={onCorrect} />
        </details>
      </Form>
    </Card>
  );
}
