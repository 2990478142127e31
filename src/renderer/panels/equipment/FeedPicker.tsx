import { useId, useState } from 'react';
import { PRESETS } from '../../../shared/feed/kinds.ts';
import { isSameRecord, type Feed } from '../../../shared/records/equipment.ts';
import { useCatalog } from '../../state/catalog.ts';
import { namedFeed, feedOfPreset, profileFeed } from './feeds.ts';

interface Props {
  label: string;
  current: Feed | null;
  /** Without a frequency, only saved feeds can be chosen. */
  frequencyMhz: number;
  /** Half the angle that the dish fills. Without it, presets are made for f/D 0.4. */
  rimDeg: number;
  /** A saved feed comes with its id and its own frequency. */
  onChoose(feed: Feed, presetId: string | null): void;
}

interface Choice {
  key: string;
  name: string;
  presetId?: string;
  make(): Feed;
}

/** Chooses among the saved feeds, the well-known ones made for this band and dish, and one of the user's own. */
export function FeedPicker({ label, current, frequencyMhz, rimDeg, onChoose }: Props) {
  const id = useId();
  const { feeds } = useCatalog();
  const [chosenKey, setChosenKey] = useState('');
  const saved = feeds.map((feed): Choice => ({ key: `saved ${feed.id}`, name: feed.name, make: () => feed }));
  const known = PRESETS.map(({ id: presetId, name }): Choice => ({
    key: presetId,
    name,
    presetId,
    make: () => feedOfPreset(presetId, frequencyMhz, rimDeg),
  }));
  const own: Choice[] = [
    { key: 'profile', name: 'A round profile of my own', make: () => profileFeed(frequencyMhz, current) },
    { key: 'named', name: 'A feed with only a name', make: () => namedFeed(frequencyMhz) },
  ];
  const groups = { 'Saved feeds': saved, 'Well-known feeds': known, 'Something else': own };
  const hasBand = frequencyMhz > 0;
  const savedIndex = feeds.findIndex((feed) => current?.name === feed.name && isSameRecord(feed, current));
  const preset = known.find(({ key, name }) => key === chosenKey && name === current?.name);
  const shownKey = (preset ?? saved[savedIndex])?.key ?? '';
  const choose = (key: string): void => {
    const choice = [...saved, ...known, ...own].find((one) => one.key === key)!;
    setChosenKey(key);
    onChoose(choice.make(), choice.presetId ?? null);
  };
  return (
    <div className="field wide">
      <label htmlFor={id}>{label}</label>
      <select id={id} value={shownKey} onChange={({ target }) => choose(target.value)}>
        {shownKey === '' && <option value="">{current?.name || 'Choose…'}</option>}
        {Object.entries(groups).map(
          ([group, choices]) =>
            choices.length > 0 && (
              <optgroup key={group} label={group} disabled={!hasBand && choices !== saved}>
                {choices.map(({ key, name }) => (
                  <option key={key} value={key}>
                    {name}
                  </option>
                ))}
              </optgroup>
            ),
        )}
      </select>
    </div>
  );
}
