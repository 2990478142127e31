import { Command } from 'commander';
import { analyzeCommand } from '../sun/analyze.ts';
import { fluxCommand } from '../sun/flux.ts';
import { gtCommand } from '../sun/gt.ts';
import { positionCommand } from '../sun/position.ts';

export default function sunCommand(): Command {
  return new Command('sun')
    .description('Sun noise: position, flux, G/T and scans')
    .addCommand(positionCommand())
    .addCommand(gtCommand())
    .addCommand(fluxCommand())
    .addCommand(analyzeCommand());
}
