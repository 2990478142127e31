// The winners of `optimize` for ten stations, each tried by `predict` at 2% below and above its frequency.
import { measureCli } from './measure.mjs';

const MOST_LOSS_DB = 0.3;
const MEMORY_MB = 400;
const ahead = ({ geometry }) => geometry.flareLengthMm ?? geometry.sizes.flareMm ?? 0;
/** What the quick model got wrong on the first three stations. */
const CHECKS = [
  {
    name: 'the Super-VE4MA, over the W2IMU',
    figureOf: (feed) => feed('super-ve4ma').score - feed('w2imu').score,
    target: 'over 1 dB',
    isMet: (leadDb) => leadDb > 1,
  },
  {
    name: 'the most that a ring feed loses when it is 2% off in size',
    figureOf: (_, feeds) =>
      Math.max(
        ...feeds
          .filter(({ kind }) => /ring|ve4ma|chaparral/i.test(kind))
          .map(({ score, worstScore }) => score - worstScore),
      ),
    target: 'under 0.5 dB',
    isMet: (lossDb) => lossDb < 0.5,
  },
  {
    name: "the winner's mismatch in its dish, which its G/T counts",
    figureOf: (_, [winner]) => winner.system.mismatchLossDb,
    target: 'as its returned wave has it, and no flare under 57 or over 300 mm',
    isMet: (lossDb, feeds) =>
      Math.abs(lossDb + 10 * Math.log10(1 - 10 ** (feeds[0].system.returnDb / 10))) < 0.001 &&
      feeds.map(ahead).every((lengthMm) => lengthMm === 0 || (lengthMm >= 57 && lengthMm <= 300)),
  },
];
const STATIONS = [
  [1296, '--diameter 3 --fd 0.4 --polarization circular'],
  [2320, '--diameter 3 --fd 0.33 --polarization circular'],
  [1296, '--diameter 1.5 --fd 0.4'],
  [1296, '--diameter 5 --fd 0.4 --polarization circular'],
  [1420, '--diameter 2.4 --fd 0.35 --elevation 70'],
  [902, '--diameter 6 --fd 0.5 --elevation 20'],
  [3400, '--diameter 1.8 --fd 0.45 --polarization circular --goal gain'],
  [5760, '--diameter 2.4 --fd 0.6 --polarization circular --wall 1'],
  [10368, '--offset-dish 1000,1090,96 --wall 1'],
  [2400, '--offset-dish 1200,1320,110 --polarization circular --noise-figure 0.8'],
];

function feedFlags({ kind, geometry }) {
  const { ring, sizes } = geometry;
  const sizeName = (key) => key.replace(/Mm$/, '').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (sizes) {
    return [
      '--preset',
      kind,
      '--size',
      Object.entries(sizes)
        .map(([key, value]) => `${sizeName(key)}=${value}`)
        .join(),
    ];
  }
  const guide = `${geometry.guideMm}x${geometry.guideHeightMm ?? geometry.guideMm}`;
  const flare = [
    '--aperture',
    `${geometry.apertureHMm}x${geometry.apertureEMm}`,
    '--flare-length',
    geometry.flareLengthMm,
  ];
  return [
    '--guide',
    guide,
    '--guide-length',
    geometry.guideLengthMm,
    ...(geometry.flareLengthMm > 0 ? flare : []),
    ...(ring ? ['--ring', [ring.diameterMm, ring.depthMm, ring.setbackMm].join()] : []),
  ].map(String);
}

function checkRow({ name, figureOf, target, isMet }, feeds) {
  const figureDb = figureOf((id) => feeds.find(({ kind }) => kind === id), feeds);
  return { name: `  ${name}`, measured: `${figureDb.toFixed(2)} dB`, target, met: isMet(figureDb, feeds) };
}

function stationRows([frequencyMhz, flags], index) {
  const search = measureCli('optimize', '--json', '--freq', String(frequencyMhz), ...flags.split(' '));
  const { candidates, goal } = JSON.parse(search.stdout);
  const [winner] = candidates;
  const where = flags.replace(/ --(goal|wall) \S+/g, '').split(' ');
  const [score, ...sides] = [1, 0.98, 1.02].map((ratio) => {
    const asked = ['--json', '--freq', String(ratio * frequencyMhz), ...where, ...feedFlags(winner)];
    const { system } = JSON.parse(measureCli('predict', ...asked).stdout);
    return goal === 'gt' ? system.gOverTDbK : system.gainDbi;
  });
  const lossDb = score - Math.min(...sides);
  const row = {
    name: `${frequencyMhz} MHz ${flags}`,
    measured: `${winner.name}, ${score.toFixed(2)} dB, loses ${lossDb.toFixed(2)}; ${search.seconds.toFixed(1)} s, ${search.megabytes.toFixed(0)} MB`,
    target: `under ${MOST_LOSS_DB} dB and ${MEMORY_MB} MB, and as predict has it`,
    met: lossDb < MOST_LOSS_DB && search.megabytes < MEMORY_MB && Math.abs(score - winner.score) < 0.001,
  };
  return CHECKS[index] ? [row, checkRow(CHECKS[index], candidates)] : [row];
}

export default async function optimizerBench() {
  return STATIONS.flatMap(stationRows);
}
