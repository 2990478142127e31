import type { Command } from 'commander';
import { gOverTFromSunNoise } from '../../../shared/answers/sun-g-over-t.ts';
import { intervalOf, withInterval } from '../../../shared/numerics/estimate-text.ts';
import { command, decimal, positive, type CommonOptions } from '../arguments.ts';
import { printResult, table } from '../output.ts';

interface Options extends CommonOptions {
  freq: number;
  y: number;
  flux: number;
  beamwidth?: number;
  elevation?: number;
  zenithLoss?: number;
  sunDiameter?: number;
  ySigma?: number;
  fluxSigma?: number;
}

function run(options: Options): void {
  const { gOverTDbK, sizeCorrectionDb, atmosphereCorrectionDb, budget, warnings } = gOverTFromSunNoise({
    frequencyMhz: options.freq,
    sunNoiseDb: options.y,
    sunNoiseSigmaDb: options.ySigma,
    fluxSfu: options.flux,
    fluxSigmaSfu: options.fluxSigma,
    beamwidthDeg: options.beamwidth,
    elevationDeg: options.elevation,
    zenithLossDb: options.zenithLoss,
    sunDiameterDeg: options.sunDiameter,
  });
  const result = {
    gOverTDbK: gOverTDbK?.value ?? null,
    gOverTSigmaDb: gOverTDbK?.sigma ?? null,
    sizeCorrectionDb,
    atmosphereCorrectionDb,
    budget: budget.map(({ name, sigma }) => ({ name, sigmaDb: sigma })),
    warnings,
  };
  const applied = (correctionDb: number | null): string => (correctionDb ? `${correctionDb.toFixed(3)} dB` : 'none');
  printResult(options, result, () =>
    table([
      ['G/T', withInterval(gOverTDbK, ' dB/K')],
      ["Correction for the Sun's size", applied(sizeCorrectionDb)],
      ['Correction for the atmosphere', applied(atmosphereCorrectionDb)],
      ...budget.map((item) => [`Uncertainty from ${item.name}`, intervalOf(item, ' dB', 3)]),
    ]),
  );
}

export function gtCommand(): Command {
  return command('gt', 'G/T from Sun noise and flux', 'sun gt --freq 1296 --y 14.5 --flux 106 --beamwidth 3.2')
    .requiredOption('--freq <MHz>', 'the working frequency', positive)
    .requiredOption('--y <dB>', 'Sun over cold sky', decimal)
    .requiredOption('--flux <sfu>', 'the flux at that frequency, not at 10.7 cm', positive)
    .option('--beamwidth <deg>', "the dish's half-power width, to correct for the Sun's size", positive)
    .option('--elevation <deg>', "the Sun's elevation, to correct for the atmosphere too", decimal)
    .option('--zenith-loss <dB>', "the atmosphere's loss straight up (default: typical clear air)", decimal)
    .option('--sun-diameter <deg>', 'default: the radio diameter at that frequency', positive)
    .option('--y-sigma <dB>', "the Sun noise's standard uncertainty (default: 2% of it, and 0.02 dB)", decimal)
    .option('--flux-sigma <sfu>', "the flux's standard uncertainty (default: 10%)", decimal)
    .action(run);
}
