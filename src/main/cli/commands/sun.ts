import { Command } from 'commander';
import { analyzeCommand } from '../sun/analyze.ts';
import { fluxCommand } from '../sun/flux.ts';
import { gtCommand } from '../sun/gt.ts';
import { guidedCommands } from '../sun/guided.ts';
import { historyCommands } from '../sun/history.ts';
import { positionCommand } from '../sun/position.ts';
import { starsCommand } from '../sun/stars.ts';
import { typedFluxCommand } from '../sun/typed-flux.ts';

export default function sunCommand(): Command {
  const sun = new Command('sun')
    .description('Sun noise: readings, scans, maps, focus runs, flux and G/T')
    .addHelpText('after', '\nExample:\n  feedbench sun read --demo --freq 1296 --feed 1 --dish 1');
  const calculators = [positionCommand(), starsCommand(), gtCommand(), fluxCommand(), analyzeCommand()];
  for (const subcommand of [...calculators, ...guidedCommands(), ...historyCommands(), typedFluxCommand()])
    sun.addCommand(subcommand);
  return sun;
}
