import { InvalidArgumentError, type Command } from 'commander';
import { asAnalyzed } from '../../shared/analysis/pattern-runs/as-analyzed.ts';
import { hasBands } from '../../shared/analysis/pattern-runs/run-bands.ts';
import { InputError } from '../../shared/base/errors.ts';
import { quoted } from '../../shared/base/text.ts';
import { validate } from '../../shared/base/validate.ts';
import { analysisSchema, gateSchema, type Gate } from '../../shared/records/analysis.ts';
import type { RunData } from '../../shared/records/run.ts';
import { decimal } from './arguments.ts';

export interface GateFlags {
  gate?: boolean;
  gateSpan?: Gate;
  freq?: number;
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

/** The runs with the gate that the flags ask for. A gate reads `--freq` itself, and not the band's nearest point. */
export function gatedAsAsked(runs: readonly RunData[], flags: GateFlags): RunData[] {
  const isAsked = flags.gate ?? flags.gateSpan !== undefined;
  return runs.map((data) => {
    const { title, setup, analysis } = data.run;
    if (!hasBands(data)) {
      if (!isAsked || setup.sun) return data;
      throw new InputError(
        `A gate needs a band of frequencies at each angle, and ${quoted(title)} has one frequency. Sweep a band with a network analyzer, or with a power meter sweep from several positions.`,
      );
    }
    const gate = isAsked ? (flags.gateSpan ?? 'auto') : flags.gate === false ? null : (analysis?.gate ?? null);
    const frequencyMhz = (gate ? flags.freq : undefined) ?? analysis?.frequencyMhz;
    return asAnalyzed({
      ...data,
      run: { ...data.run, analysis: validate(analysisSchema, { ...analysis, gate, frequencyMhz }) },
    });
  });
}
