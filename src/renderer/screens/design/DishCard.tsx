import type { Dish } from '../../../shared/records/equipment.ts';
import { Card } from '../../components/blocks.tsx';
import { RequiredNumber } from '../../components/fields.tsx';
import { RecordPicker } from '../../components/pickers.tsx';
import { ReceiverFields } from '../../components/ReceiverFields.tsx';
import { DishLossFields } from '../../panels/equipment/DishLossFields.tsx';
import { DishShapeFields } from '../../panels/equipment/DishShapeFields.tsx';
import { useCatalog } from '../../state/catalog.ts';
import type { DesignDraft } from './design-draft.ts';

export function DishCard({
  draft: { dish, receiver, elevationDeg },
  change,
}: {
  draft: DesignDraft;
  change(part: Partial<DesignDraft>): void;
}) {
  const { dishes } = useCatalog();
  const changeDish = (part: Partial<Dish>): void => change({ dish: { ...dish, ...part } });
  return (
    <Card title="Dish and receiver">
      <div className="grid">
        <RecordPicker
          kind="dishes"
          label="Saved dish"
          none="Choose…"
          value={null}
          onChange={(id) => change({ dish: dishes.find((one) => one.id === id) ?? dish })}
        />
        <DishShapeFields value={dish} onChange={changeDish} />
        <RequiredNumber
          label="Elevation"
          unit="°"
          value={elevationDeg}
          onChange={(typed) => change({ elevationDeg: typed })}
        />
        <ReceiverFields value={receiver} change={(part) => change({ receiver: { ...receiver, ...part } })} />
      </div>
      <details>
        <summary>Surface, mesh and struts</summary>
        <div className="grid">
          <DishLossFields dish={dish} change={changeDish} />
        </div>
      </details>
    </Card>
  );
}
