import { isSameRecord, type Dish } from '../../../shared/records/equipment.ts';
import { RecordPicker } from '../../components/pickers.tsx';
import { useCatalog } from '../../state/catalog.ts';

/** Fills a form from a saved dish, and shows that dish's name until one of its sizes is changed. */
export function SavedDishPicker({ dish, onChoose }: { dish: Dish; onChoose(dish: Dish): void }) {
  const { dishes } = useCatalog();
  return (
    <RecordPicker
      kind="dishes"
      label="Saved dish"
      none="Choose…"
      wide
      value={dishes.find((saved) => isSameRecord(saved, dish))?.id ?? null}
      onChange={(id) => onChoose(dishes.find((saved) => saved.id === id) ?? dish)}
    />
  );
}
