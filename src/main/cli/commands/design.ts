import type { Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { fOverDFromDepth } from '../../../shared/dish/geometry.ts';
import { designHorn, designRows } from '../../../shared/feed/xe1xa/design.ts';
import { command, positive, squareSide, type CommonOptions } from '../arguments.ts';
import { printResult, table } from '../output.ts';

interface Flags extends CommonOptions {
  freq: number;
  guide: number;
  fd?: number;
  diameter?: number;
  depth?: number;
  beamwidth?: number;
  flareAngle?: number;
  wavelength?: number;
  edgeAngle?: number;
  aperture?: number;
}

function fOverDOf({ fd, diameter, depth }: Flags): number {
  if (fd !== undefined && depth === undefined) return fd;
  if (fd === undefined && diameter !== undefined && depth !== undefined) return fOverDFromDepth(diameter, depth);
  throw new InputError('Give either --fd, or --diameter and --depth.');
}

function design(flags: Flags): void {
  const fOverD = fOverDOf(flags);
  const result = designHorn({
    frequencyMhz: flags.freq,
    fOverD,
    guideMm: flags.guide,
    beamwidthDeg: flags.beamwidth,
    flareAngleDeg: flags.flareAngle,
    wavelengthMm: flags.wavelength,
    edgeAngleDeg: flags.edgeAngle,
    apertureMm: flags.aperture,
  });
  printResult(flags, { fOverD, ...result }, () => table([['f/D', fOverD.toFixed(3)], ...designRows(result)]));
}

export default function designCommand(): Command {
  return command('design', "size a flared horn by XE1XA's rules", 'design --freq 1296 --fd 0.4 --guide 150')
    .requiredOption('--freq <MHz>', 'the frequency', positive)
    .requiredOption('--guide <mm>', 'the inside width of the square guide', squareSide)
    .option('--fd <ratio>', "the dish's f/D", positive)
    .option('--diameter <m>', "the dish's diameter, with --depth in place of --fd", positive)
    .option('--depth <mm>', "the dish's depth at its center", positive)
    .option('--beamwidth <deg>', 'the full −10 dB width (default: 120 at f/D 0.4, scaled with the rim angle)', positive)
    .option('--flare-angle <deg>', 'the half-angle of the flare (default: 10)', positive)
    .option('--wavelength <mm>', 'a rounded wavelength to use', positive)
    .option('--edge-angle <deg>', 'a rounded rim angle to use', positive)
    .option('--aperture <mm>', "an aperture to use in place of the rule's", positive)
    .action(design);
}
