import { InputError, messageOf } from '../../../shared/base/errors.ts';
import { quoted } from '../../../shared/base/text.ts';
import type { PortList } from '../../../shared/records/api.ts';
import { InstrumentFault } from '../core/fault.ts';
import { findSoundInputs, type SoundInput } from './capture.ts';

/** Each `path` is an address for the audio driver. */
export async function listSoundInputs(): Promise<PortList> {
  try {
    const inputs = await findSoundInputs();
    return { ports: inputs.map(({ address, description }) => ({ path: address, description })), warnings: [] };
  } catch (error) {
    return { ports: [], warnings: [messageOf(error)] };
  }
}

/** By its address, by its name, or by a part of either that fits only one. */
export function pickInput(inputs: SoundInput[], wanted: string): SoundInput {
  const text = wanted.toLowerCase();
  const namesOf = ({ address, description }: SoundInput): string[] => [
    address.toLowerCase(),
    description.toLowerCase(),
  ];
  const [first, ...others] =
    [
      inputs.filter(({ address }) => address === wanted),
      inputs.filter(({ isDefault }) => isDefault && text === 'default'),
      inputs.filter((input) => namesOf(input).includes(text)),
      inputs.filter((input) => namesOf(input).some((name) => name.includes(text))),
    ].find((found) => found.length > 0) ?? [];
  const listed = (some: SoundInput[]): string => some.map(({ address }) => address).join('; ');
  if (!first) {
    const there = inputs.length > 0 ? `There are: ${listed(inputs)}.` : 'None was found.';
    const cure = 'Plug it in, and close any program that holds it.';
    throw new InstrumentFault('missing', `There is no sound input ${quoted(wanted)}. ${cure} ${there}`);
  }
  if (others.length > 0)
    throw new InputError(`Several sound inputs fit ${quoted(wanted)}. Give one of: ${listed([first, ...others])}.`);
  return first;
}
