import { useId, useMemo } from 'react';
import { inWords, notice, phrase } from '../../../shared/base/notice.ts';
import { ownProfile, type RoundGeometry } from '../../../shared/feed/round/families/geometry.ts';
import type { Profile } from '../../../shared/feed/round/profile/profile.ts';
import { profileText, readProfile } from '../../../shared/formats/profile/read-profile.ts';
import { Problem, Warnings } from '../../components/blocks.tsx';
import { FileField, textOf } from '../../components/fields.tsx';
import { attempt, useAction } from '../../state/action.ts';
import { useDraft } from '../../state/draft.ts';

interface Props {
  profile: Profile;
  frequencyMhz: number;
  onChange(geometry: RoundGeometry): void;
}

const keyOf = ({ walls }: Profile): string => JSON.stringify(walls);

/** The walls of a round feed as text: typed, pasted or loaded. */
export function ProfileField({ profile, frequencyMhz, onChange }: Props) {
  const id = useId();
  const loading = useAction();
  // The user's own text stays, with its line numbers, for as long as the walls are those that it last gave.
  const [typed, setTyped] = useDraft({ text: '', walls: '' }, 'profile text');
  const text = typed.walls === keyOf(profile) ? typed.text : profileText(profile, frequencyMhz);
  const { value, error } = useMemo(() => attempt(() => readProfile(text)), [text]);
  const change = (next: string): void => {
    const read = attempt(() => readProfile(next)).value?.profile;
    setTyped({ text: next, walls: keyOf(read ?? profile) });
    if (read) onChange(ownProfile(read));
  };
  const statedMhz = value?.frequencyMhz ?? frequencyMhz;
  return (
    <>
      <div className="field">
        <label htmlFor={id}>Profile: radius and z in mm, with an empty line between walls</label>
        <textarea
          id={id}
          ref={(area) => area?.setCustomValidity(inWords(error ?? ''))}
          rows={8}
          spellCheck={false}
          value={text}
          onChange={({ target }) => change(target.value)}
        />
      </div>
      <Problem text={error && phrase`${error} Until this is mended, the feed keeps its last walls.`} />
      <Warnings
        list={
          Math.abs(statedMhz / frequencyMhz - 1) > 0.02
            ? [notice('other-frequency', `This profile is for ${statedMhz} MHz.`)]
            : []
        }
      />
      <FileField
        label="Or load a profile"
        onChange={(file) => file && loading.run(async () => change(await textOf(file)))}
      />
      <Problem text={loading.error} />
    </>
  );
}
