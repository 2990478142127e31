import { inWords } from '../../../shared/base/notice.ts';
import { validate } from '../../../shared/base/validate.ts';
import { describeDish } from '../../../shared/dish/system/kinds.ts';
import { dishSchema, isSameRecord, type Dish } from '../../../shared/records/equipment.ts';
import { Card, Foldout, Problem } from '../../components/blocks.tsx';
import { NumberField, refuseBlank, RequiredNumber } from '../../components/fields.tsx';
import { ReceiverFields } from '../../components/ReceiverFields.tsx';
import { DishLossFields } from '../../panels/equipment/DishLossFields.tsx';
import { DishShapeFields } from '../../panels/equipment/DishShapeFields.tsx';
import { SavedDishPicker } from '../../panels/equipment/SavedDishPicker.tsx';
import { useAction } from '../../state/action.ts';
import { savedRecord, useCatalog } from '../../state/catalog.ts';
import { useStation } from '../../state/station.ts';
import type { Design, ReceiverAndPower } from './use-design.ts';

export function DishCard({ design: { dish, elevationDeg, isExample, setDish, setElevation } }: { design: Design }) {
  const { dishes } = useCatalog();
  const station = useStation();
  const action = useAction();
  const changeDish = (part: Partial<Dish>): void => setDish({ ...dish, ...part });
  const adopt = async (): Promise<void> => {
    refuseBlank(dish);
    const whole = validate(dishSchema, dish);
    const { id } = await savedRecord(dishes, { ...whole, name: `My dish (${inWords(describeDish(whole))})` });
    await station.save({ dishId: id });
  };
  return (
    <Card title="Dish">
      <div className="stack">
        <div className="grid">
          <SavedDishPicker dish={dish} onChoose={setDish} />
          <DishShapeFields value={dish} onChange={changeDish} />
          <RequiredNumber label="Elevation" unit="°" value={elevationDeg} onChange={setElevation} />
        </div>
        <Foldout title="Surface, mesh and struts">
          <div className="grid">
            <DishLossFields dish={dish} change={changeDish} />
          </div>
        </Foldout>
        {!isExample.dish && !isSameRecord(dish, station.dish ?? {}) && (
          <button onClick={() => action.run(adopt)}>Use this dish on my station</button>
        )}
        <Problem text={action.error} />
      </div>
    </Card>
  );
}

/** The station's own receiver. What is typed counts at once, and is saved when its field is left. */
export function ReceiverCard({
  receiver,
  change,
}: {
  receiver: ReceiverAndPower;
  change(part: Partial<ReceiverAndPower>): void;
}) {
  const { station, save } = useStation();
  const action = useAction();
  const store = async (): Promise<void> => {
    // JSON would send what is no number as an empty field.
    refuseBlank(receiver);
    if (!isSameRecord({ ...station, ...receiver }, station)) await save(receiver);
  };
  return (
    <Card title="Your station's receiver">
      <div className="grid" onBlur={() => action.run(store)}>
        <ReceiverFields value={receiver} change={change} />
        <NumberField
          label="Transmit power"
          unit="W"
          placeholder="(none)"
          value={receiver.powerW}
          onChange={(powerW) => change({ powerW })}
        />
      </div>
      <Problem text={action.error} />
      <p className="muted">These are saved with your station, so Sun readings use them too.</p>
    </Card>
  );
}
