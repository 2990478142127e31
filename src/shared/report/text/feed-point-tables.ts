import { rounded } from '../../base/text.ts';
import type { FeedPoint } from '../../feed/kind/kind.ts';
import type { BandPoint, FeedFigures } from '../../feed/model/figures.ts';
import type { Complex } from '../../numerics/complex.ts';
import { fixed, type Rows } from './cells.ts';

export const ohmsText = ({ re, im }: Complex): string =>
  `${re.toFixed(1)} ${im < 0 ? '−' : '+'} j${Math.abs(im).toFixed(1)} Ω`;

export const feedPointTable = ({ axialRatioDb, reflectionDb }: FeedFigures, port: FeedPoint): Rows => [
  port.polarization === 'circular'
    ? ['Axial ratio on axis', `${fixed(axialRatioDb, 2, ' dB')}, ${port.hand}-hand`]
    : ['Polarization', 'linear'],
  ['Directivity in both polarizations', fixed(port.directivityDbi, 2, ' dBi')],
  ['Impedance, facing the sky', ohmsText(port.impedanceOhm)],
  ['Reflection on 50 Ω', fixed(reflectionDb, 1, ' dB')],
];

export const impedanceTable = (band: readonly BandPoint[]): Rows => [
  ['MHz', 'Impedance', 'Reflection on 50 Ω'],
  ...band.map(({ frequencyMhz, impedanceOhm, reflectionDb }) => [
    rounded(frequencyMhz, 2),
    ohmsText(impedanceOhm),
    fixed(reflectionDb, 1, ' dB'),
  ]),
];
