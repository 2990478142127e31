import type { VirtualFeed } from '../../../shared/records/virtual-range.ts';
import { Card, Problem, Warnings } from '../../components/blocks.tsx';
import { Tabs } from '../../components/Tabs.tsx';
import { useTab } from '../../state/route.ts';
import { AxialRatioForm } from './AxialRatioForm.tsx';
import { PortsForm } from './PortsForm.tsx';
import { SweepForm } from './SweepForm.tsx';
import { useCarrier } from './use-carrier.ts';
import { useEquipment } from './use-equipment.ts';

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
