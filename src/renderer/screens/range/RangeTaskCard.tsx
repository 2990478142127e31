import { useEffect, useState } from 'react';
import { phraseOf } from '../../../shared/base/errors.ts';
import type { Phrase } from '../../../shared/base/notice.ts';
import type { VirtualFeed } from '../../../shared/records/virtual-range.ts';
import { Card, Problem, Tabs, Warnings } from '../../components/blocks.tsx';
import { api } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { useTab } from '../../state/route.ts';
import { AxialRatioForm } from './AxialRatioForm.tsx';
import { PortsForm } from './PortsForm.tsx';
import { SweepForm } from './SweepForm.tsx';
import { useEquipment } from './use-equipment.ts';

const TYPING_PAUSE_MS = 600;

/**
 * Between runs, has the meter measure the source's carrier, so that jogging for the peak shows what a sweep will.
 * It measures noise again when the screen is left. Gives the reason if the meter cannot be tuned.
 */
function useCarrier(frequencyMhz: number): Phrase | null {
  const meter = useBench(({ connection, run }) =>
    connection && !connection.virtual && !connection.meter.manual && !run ? connection.meter.spec : null,
  );
  const [failure, setFailure] = useState<{ frequencyMhz: number; text: Phrase } | null>(null);
  useEffect(() => {
    if (meter === null || !(frequencyMhz > 0)) return undefined;
    const timer = setTimeout(() => {
      api.bench.tune.$post({ json: { frequencyMhz } }).then(
        () => setFailure(null),
        (error: unknown) => setFailure({ frequencyMhz, text: phraseOf(error) }),
      );
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [meter, frequencyMhz]);
  useEffect(() => () => void api.bench.tune.$post({ json: { frequencyMhz: null } }).catch(() => {}), []);
  return meter !== null && failure?.frequencyMhz === frequencyMhz ? failure.text : null;
}

export const RANGE_TASKS = ['Pattern', 'Axial ratio', 'Ports'] as const;

/** What to measure, with the form that starts it. */
export function RangeTaskCard({ virtual }: { virtual: VirtualFeed | null }) {
  const [task, setTask] = useTab(RANGE_TASKS);
  const equipment = useEquipment(virtual);
  const untuned = useCarrier(equipment.value.frequencyMhz);
  return (
    <Card>
      <Tabs label="What to measure" names={RANGE_TASKS} current={task} onChange={setTask} />
      <Warnings list={equipment.warnings} />
      <Problem text={untuned} />
      {task === 'Pattern' && <SweepForm equipment={equipment} virtual={virtual !== null} />}
      {task === 'Axial ratio' && <AxialRatioForm equipment={equipment} virtual={virtual !== null} />}
      {task === 'Ports' && <PortsForm equipment={equipment} />}
    </Card>
  );
}

export function PortFileCard() {
  const equipment = useEquipment(null);
  return (
    <details className="card">
      <summary>Return loss and isolation from a Touchstone file</summary>
      <div className="stack">
        <Warnings list={equipment.warnings} />
        <PortsForm equipment={equipment} />
      </div>
    </details>
  );
}
