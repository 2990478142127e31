import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../shared/base/errors.ts';
import { DEFAULT_SYSTEM } from '../../shared/dish/system/system.ts';
import type { Installation } from '../../shared/feed/model/figures.ts';
import type { HornGeometry } from '../../shared/feed/rectangular/shape/geometry.ts';
import { POLARIZATIONS, type Polarization } from '../../shared/pattern/far-field.ts';
import { decimal, positive, type CommonOptions } from './arguments.ts';

export interface InstallationOptions extends CommonOptions {
  fd: number;
  diameter: number;
  polarization: Polarization;
  blockage?: number;
  elevation: number;
  noiseFigure: number;
  lineLoss: number;
  sky: number;
  surfaceRms: number;
  otherLoss: number;
  otherNoise: number;
  dishMesh?: [number, number];
}

/** A parser for a flag of several numbers, such as `463,87,40`. */
function numbers(separator: RegExp, counts: number[], example: string): (text: string) => number[] {
  return (text) => {
    const parts = text.split(separator);
    if (!counts.includes(parts.length)) throw new InvalidArgumentError(`Write it like ${example}.`);
    return parts.map(decimal);
  };
}

export const GUIDE_LENGTH_HELP = 'from the closed end to the flare (default: 1.73 wavelengths, 400 at 1296 MHz)';

export function withInstallationOptions(command: Command): Command {
  const polarization = new Option('--polarization <kind>', "circular is a septum feed's").choices(POLARIZATIONS);
  return command
    .requiredOption('--fd <ratio>', "the dish's f/D", positive)
    .requiredOption('--diameter <m>', "the dish's diameter", positive)
    .addOption(polarization.default('linear'))
    .option('--blockage <mm>', "the central shadow's diameter, if larger than the feed", positive)
    .option('--elevation <deg>', 'for T_sys and G/T', decimal, DEFAULT_SYSTEM.elevationDeg)
    .option('--noise-figure <dB>', "the LNA's", decimal, DEFAULT_SYSTEM.noiseFigureDb)
    .option('--line-loss <dB>', 'between feed and LNA', decimal, DEFAULT_SYSTEM.lineLossDb)
    .option('--sky <K>', 'sky and atmosphere', decimal, DEFAULT_SYSTEM.skyK)
    .option('--surface-rms <mm>', "the dish's surface error", decimal, DEFAULT_SYSTEM.surfaceRmsMm)
    .option('--dish-mesh <pitch,wire>', 'wire mesh in mm (default: a solid dish)', numbers(/,/, [2], '12.7,1'))
    .option('--other-loss <dB>', 'gain lost to struts and the like', decimal, DEFAULT_SYSTEM.otherLossDb)
    .option('--other-noise <K>', 'noise from struts and the like', decimal, DEFAULT_SYSTEM.otherNoiseK);
}

export function installationOf(options: InstallationOptions, frequencyMhz: number): Installation {
  return {
    frequencyMhz,
    polarization: options.polarization,
    dish: { diameterM: options.diameter, fOverD: options.fd, blockageMm: options.blockage ?? 0 },
    system: {
      elevationDeg: options.elevation,
      noiseFigureDb: options.noiseFigure,
      lineLossDb: options.lineLoss,
      skyK: options.sky,
      surfaceRmsMm: options.surfaceRms,
      otherLossDb: options.otherLoss,
      otherNoiseK: options.otherNoise,
      mesh: options.dishMesh ? { pitchMm: options.dishMesh[0], wireMm: options.dishMesh[1] } : null,
    },
  };
}

export interface PartFlags {
  aperture?: [number, number?];
  flareLength?: number;
  ring?: [number, number, number];
}

export function withPartFlags(command: Command): Command {
  return command
    .option('--aperture <HxE>', 'H-plane × E-plane, or one side of a square', numbers(/[x×]/i, [1, 2], '194x194'))
    .option('--flare-length <mm>', 'along the axis', decimal)
    .option(
      '--ring <diameter,depth,set-back>',
      'a choke ring',
      numbers(/,/, [3], '463,87,40: diameter, depth and set-back'),
    );
}

export function geometryOf(
  { aperture, flareLength, ring }: PartFlags,
  guideMm: number,
  guideLengthMm: number,
): HornGeometry {
  const [apertureHMm, apertureEMm = apertureHMm] = aperture ?? [guideMm];
  if (flareLength === undefined && Math.max(apertureHMm, apertureEMm) > guideMm) {
    throw new InputError('An aperture larger than the guide needs --flare-length.');
  }
  return {
    guideMm,
    guideLengthMm,
    apertureHMm,
    apertureEMm,
    flareLengthMm: flareLength ?? 0,
    ring: ring ? { diameterMm: ring[0], depthMm: ring[1], setbackMm: ring[2] } : null,
  };
}
