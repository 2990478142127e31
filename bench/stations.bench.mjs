// Predictions beside what real stations have read, for docs/methods/expected-noise.md. They are no targets.
import { execFileSync } from 'node:child_process';
import { CLI } from './measure.mjs';

const predict = (flags) =>
  JSON.parse(
    execFileSync(process.execPath, [CLI, 'predict', '--json', ...flags.split(' ')], {
      stdio: ['ignore', 'pipe', 'ignore'],
    }),
  ).system;

/** A television dish of the usual proportions: f/W 0.6, with its rim tilted by 23.4°. */
const offsetDish = (widthM) => `--offset-dish ${[1000, 1089.85, 95.58].map((lengthMm) => lengthMm * widthM).join(',')}`;

/** W2IMU's own rules for a mouth of so many wavelengths. */
function dualMode(frequencyMhz, mouth) {
  const turns = (root) => Math.sqrt(1 - (root / Math.PI / mouth) ** 2);
  const sizes = {
    mouth,
    taper: (mouth - 0.71) / 2 / Math.tan(((44.6 / mouth) * Math.PI) / 180),
    drift: 0.75 / (turns(1.8412) - turns(3.8317)),
  };
  return `--preset w2imu --size ${inMm(frequencyMhz, sizes)}`;
}

const inMm = (frequencyMhz, sizes) =>
  Object.entries(sizes)
    .map(([name, wavelengths]) => `${name}=${(wavelengths * 299_792.458) / frequencyMhz}`)
    .join(',');

function row(name, system, key = 'sunNoiseDb', digits = 1) {
  const [low, high] = system.realistic[key].map((levelDb) => levelDb.toFixed(digits));
  return { name, measured: `ideal ${system[key].toFixed(digits)} dB, realistic ${low} to ${high} dB` };
}

export default async function stations() {
  const oe2igl = predict(`--freq 10368 --preset corrugated ${offsetDish(0.82)} --noise-figure 0.69 --flux 318`);
  const ea4gpz = predict(
    `--freq 10488 --preset corrugated ${offsetDish(1.2)} --noise-figure 2.9 --line-loss 0 --flux 300`,
  );
  const w1ghz = [1.2, 1].flatMap((widthM) =>
    [1.34, 1.62, 1.75, 1.88].map((mouth) =>
      row(
        `W1GHZ, ${widthM} m, mouth ${mouth} λ`,
        predict(`--freq 10368 ${dualMode(10_368, mouth)} ${offsetDish(widthM)} --noise-figure 1 --index 130`),
      ),
    ),
  );
  const wd5ago = '--freq 2304 --diameter 3.55 --fd 0.33 --index 130 --polarization circular';
  const prutchi = '--freq 1296 --guide 144.9 --diameter 3 --fd 0.41 --index 130 --polarization circular';
  const g4ddk = predict('--freq 3400 --preset super-ve4ma --diameter 2.3 --fd 0.4 --noise-figure 0.5 --index 114.5');
  const dg2neu = predict(
    '--freq 11000 --preset chaparral --diameter 3.7 --fd 0.4 --noise-figure 1.7 --date 2025-03-28T12:00',
  );
  const hydrogen = predict('--freq 1419 --preset ve4ma --diameter 3 --fd 0.4 --noise-figure 0.8');
  const high = predict(`--freq 24048 --preset corrugated ${offsetDish(1.2)} --noise-figure 1.4`);
  const unnamed = (diameterM) =>
    predict(`--freq 10368 --preset chaparral --diameter ${diameterM} --fd 0.4 --noise-figure 0.65`);
  return [
    row('G4DDK, Sun', g4ddk),
    row('G4DDK, Moon', g4ddk, 'moonNoiseDb', 2),
    row('DG2NEU, 11 GHz, Moon', dg2neu, 'moonNoiseDb', 2),
    row('DG2NEU, 21 cm, Moon', hydrogen, 'moonNoiseDb', 3),
    row('OE2IGL, 24 GHz, Moon', high, 'moonNoiseDb', 2),
    row('2.4 m, Moon', unnamed(2.4), 'moonNoiseDb', 2),
    row('4.5 m, Moon', unnamed(4.5), 'moonNoiseDb', 2),
    row('OE2IGL, Sun', oe2igl),
    row('OE2IGL, Moon', oe2igl, 'moonNoiseDb', 2),
    row('EA4GPZ', ea4gpz),
    ...w1ghz,
    row(
      'WD5AGO, Chaparral',
      predict(`${wd5ago} --preset chaparral --size ${inMm(2304, { 'ring-width': 0.25, setback: 0.25 })}`),
    ),
    row('WD5AGO, W2IMU', predict(`${wd5ago} ${dualMode(2304, 1.31)}`)),
    row('Prutchi, bare', predict(prutchi)),
    row('Prutchi, with a ring', predict(`${prutchi} --ring 457,76,40`)),
  ];
}
