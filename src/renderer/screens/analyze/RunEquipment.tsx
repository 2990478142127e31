import { useState } from 'react';
import { PLANE_NAMES } from '../../../shared/pattern/cut.ts';
import type { Analysis } from '../../../shared/records/analysis.ts';
import type { Saved } from '../../../shared/records/equipment.ts';
import { isPattern, type Run } from '../../../shared/records/run.ts';
import { SelectField } from '../../components/fields.tsx';
import { PlanePicker } from '../../components/pickers.tsx';
import { useCatalog } from '../../state/catalog.ts';

const KEPT = -1;

/** Chooses a saved record, of which the run then keeps a copy. */
function CopyPicker<T extends { name: string }>(props: {
  label: string;
  own: T | null;
  value: T | null;
  saved: Saved<T>[];
  onChange(value: T | null): void;
}) {
  const { label, own, value, saved, onChange } = props;
  const choices = [
    [null, own ? `${own.name} (the run's)` : 'None'] as const,
    ...(value ? [[KEPT, `${value.name} (chosen)`] as const] : []),
    ...saved.map(({ id, name }) => [id, name] as const),
  ];
  return (
    <SelectField<number | null>
      label={label}
      choices={choices}
      value={value && KEPT}
      onChange={(id) => onChange(saved.find((one) => one.id === id) ?? null)}
    />
  );
}

interface Props {
  /** As it was recorded. */
  run: Run;
  analysis: Analysis;
  change(part: Partial<Analysis>): void;
}

/** What the run is taken to be of. It is folded to one line, unless the feed is still to be named. */
export function RunEquipment({ run, analysis, change }: Props) {
  const { feeds, dishes } = useCatalog();
  const { setup } = run;
  const feed = analysis.feed ?? setup.feed;
  const dish = analysis.dish ?? setup.dish;
  const plane = analysis.plane ?? setup.plane;
  const [startsOpen] = useState(!feed);
  const others = isPattern(run) ? [plane ? PLANE_NAMES[plane] : 'no plane', dish?.name ?? 'no dish'] : [];
  return (
    <details open={startsOpen}>
      <summary>
        {feed && others.length === 0 && 'Feed: '}
        {[feed?.name ?? 'No feed', ...others].join(' · ')}
      </summary>
      <div className="grid roomy">
        <CopyPicker
          label="Feed"
          own={setup.feed}
          value={analysis.feed}
          saved={feeds}
          onChange={(one) => change({ feed: one })}
        />
        {isPattern(run) && (
          <>
            <PlanePicker
              none={setup.plane ? `${PLANE_NAMES[setup.plane]} (the run's)` : 'Not stated'}
              value={analysis.plane}
              onChange={(one) => change({ plane: one })}
            />
            <CopyPicker
              label="Dish"
              own={setup.dish}
              value={analysis.dish}
              saved={dishes}
              onChange={(one) => change({ dish: one })}
            />
          </>
        )}
      </div>
    </details>
  );
}
