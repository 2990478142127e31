import { InvalidArgumentError, type Command } from 'commander';
import { gateSchema, type Gate } from '../../shared/records/analysis.ts';
import { decimal } from './arguments.ts';

export interface GateFlags {
  gate?: boolean;
  gateSpan?: Gate;
}

function gateSpan(text: string): Gate {
  const [fromM, toM, ...rest] = text.split(':').map(decimal);
  const gate = gateSchema.safeParse({ fromM, toM }).data;
  if (gate && rest.length === 0) return gate;
  throw new InvalidArgumentError('Write it like -1:1.2, from before the direct path to after it.');
}

export const withGateFlags = (command: Command): Command =>
  command
    .option('--gate', 'remove echoes, from Touchstone files or a run with a band at each angle')
    .option('--no-gate', 'keep the echoes of a run that is stored with a gate')
    .option('--gate-span <from:to>', 'a gate of your own, in meters of path beyond the direct one', gateSpan);

export const gateOf = ({ gate, gateSpan: span }: GateFlags): boolean | Gate | undefined =>
  gate !== false && (span ?? gate);
