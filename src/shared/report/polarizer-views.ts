import { analyzeAxialRatio, ratioText, type AxialRatio } from '../analysis/polarizer/axial-ratio.ts';
import type { TurnPoint } from '../analysis/polarizer/ellipse.ts';
import { analyzePorts, type PortLevels } from '../analysis/polarizer/ports.ts';
import type { SeptumPrediction } from '../analysis/polarizer/predicted.ts';
import type { Notice } from '../base/notice.ts';
import type { SeptumPoint } from '../feed/septum/service.ts';
import { plusMinus } from '../numerics/estimate-text.ts';
import { powerToDb } from '../numerics/units.ts';
import type { RunData } from '../records/run.ts';
import type { LineChartSpec, Series } from './chart.ts';
import { fixed } from './text/cells.ts';
import { SURE_RETURN_LOSS_DB } from './text/septum-tables.ts';

/** How near the model comes to openEMS. */
const MODEL_RATIO_DB = 0.25;
/** Below this, neither the model nor a simple network analyzer can be trusted. */
export const PORT_FLOOR_DB = -50;
const MOST_DRAWN = 2000;

/** An axial ratio or a port sweep in words and as a chart, for the screen, the terminal and the report alike. */
export interface PolarizerView {
  sentence: string;
  figures: { name: string; value: string; note?: string | undefined }[];
  budget: [string, string][];
  chart: LineChartSpec;
  warnings: Notice[];
}

function comparison({ lowDb, highDb }: AxialRatio, predictedDb: number | undefined): string {
  if (predictedDb === undefined) return '';
  const predicted = `the predicted ${fixed(predictedDb, 2, ' dB')}`;
  if (lowDb > predictedDb + MODEL_RATIO_DB) return ` That is worse than ${predicted}.`;
  if (highDb !== null && highDb < predictedDb - MODEL_RATIO_DB) return ` That is better than ${predicted}.`;
  return ` That agrees with ${predicted}.`;
}

/** Against a circular wave of the right sense, a voltage ratio A receives (A + 1)² / 2(A² + 1) of the power. */
function lossDb(ratioDb: number): number {
  const ratio = 10 ** (ratioDb / 20);
  return powerToDb((2 * (ratio ** 2 + 1)) / (ratio + 1) ** 2);
}

function axialRatioView(data: RunData, predicted: SeptumPrediction | undefined): PolarizerView {
  const { points, wild, fitted, ratio, warnings } = analyzeAxialRatio(data);
  const predictedDb = predicted?.center?.axialRatioDb;
  const trace = (label: string, color: Series['color'], style: Series['style'], list: TurnPoint[]): Series[] =>
    list.length > 0 ? [{ label, color, style, points: list.map((one) => ({ x: one.angleDeg, y: one.levelDb })) }] : [];
  const { fromDeg, toDeg } = data.run.setup.sweep ?? {};
  const isRunning = data.run.status === 'running';
  const isLinear = data.run.setup.feed?.polarization === 'linear';
  return {
    sentence: ratio
      ? `The axial ratio is ${ratioText(ratio)}.${comparison(ratio, predictedDb)}`
      : isRunning
        ? 'The axial ratio comes when the source has made a whole turn.'
        : 'The axial ratio cannot be determined.',
    figures: ratio
      ? [
          {
            name: 'Axial ratio',
            value: ratioText(ratio),
            note: predictedDb === undefined ? '95% interval' : `predicted ${fixed(predictedDb, 2, ' dB')}`,
          },
          {
            name: 'Tilt',
            value: ratio.tiltDeg ? plusMinus(ratio.tiltDeg, '°', 0) : 'none seen',
            note: "the source's angle at the greatest level",
          },
          ...(isLinear
            ? []
            : [{ name: 'Loss', value: fixed(lossDb(ratio.valueDb), 2, ' dB'), note: 'against a circular wave' }]),
        ]
      : [],
    budget: ratio
      ? [
          ['Scatter, wobble and the meter (95%)', `± ${fixed(ratio.scatterHalfWidth95Db, 2, ' dB')}`],
          ["The source's cross-polar level", fixed(-ratio.sourceCrossPolarDb, 0, ' dB')],
          ['Wobble, removed', fixed(2 * ratio.wobbleDb, 2, ' dB peak to peak')],
          ['Drift, removed', fixed(ratio.driftDb, 2, ' dB')],
          ['Residuals', fixed(ratio.residualRmsDb, 2, ' dB rms')],
        ]
      : [],
    chart: {
      kind: 'line',
      description: "Level against the source's angle",
      series: [
        ...trace(
          'Measured',
          'trace1',
          'points',
          points.filter((one) => !wild.includes(one)),
        ),
        ...trace('Fitted', 'trace2', 'solid', fitted),
      ],
      x: { title: "The source's angle from vertical (°)", min: fromDeg, max: toDeg, step: 45 },
      y: { title: 'Level (dB)' },
    },
    warnings: isRunning ? [] : warnings,
  };
}

const PORT_TRACES = [
  { name: 'Reflection', figure: 'Return loss', all: 'reflectionsDb', one: 'reflectionDb', color: 'trace1' },
  { name: 'Coupling', figure: 'Isolation', all: 'couplingsDb', one: 'couplingDb', color: 'trace2' },
] as const;

/** With probes, the levels are those at the connectors. */
const atPorts = (point: SeptumPoint) => point.connectors ?? point;

export const predictedPortSeries = (points: readonly SeptumPoint[]): Series[] =>
  PORT_TRACES.map(({ name, one, color }) => ({
    label: `${name}, predicted`,
    color,
    style: 'dashed',
    points: points.map((point) => ({ x: point.frequencyMhz, y: atPorts(point)[one] })),
  }));

/** The coupling is the same both ways, so the second port adds only its reflection. */
export const measuredPortSeries = (ports: readonly PortLevels[], origin = 'measured'): Series[] =>
  ports.flatMap((port, index) =>
    PORT_TRACES.slice(0, index > 0 ? 1 : 2).flatMap(({ name, all, color }): Series[] => {
      const stride = Math.ceil(port.frequenciesMhz.length / MOST_DRAWN);
      const points = port[all]?.flatMap((y, i) => (i % stride === 0 ? { x: port.frequenciesMhz[i]!, y } : []));
      const label = `${name}${index > 0 ? ' at port 2' : ''}, ${origin}`;
      return points ? [{ label, color: index > 0 ? 'trace3' : color, style: 'solid', points }] : [];
    }),
  );

function portsView(data: RunData, predicted: SeptumPrediction | undefined): PolarizerView {
  const { frequencyMhz, ports, warnings } = analyzePorts(data);
  const expected = predicted?.center && atPorts(predicted.center);
  const figures = ports.flatMap((port, index) =>
    PORT_TRACES.slice(0, index > 0 ? 1 : 2).flatMap(({ figure, one }) => {
      const levelDb = port[one];
      const isPastModel = one === 'reflectionDb' && expected && -expected[one] > SURE_RETURN_LOSS_DB;
      const note = expected
        ? `predicted ${isPastModel ? `${SURE_RETURN_LOSS_DB} dB or more` : fixed(-expected[one], 1, ' dB')}`
        : undefined;
      const name = `${figure}${index > 0 ? ' at port 2' : ''}`;
      return levelDb === null ? [] : { name, value: fixed(-levelDb, 1, ' dB'), note };
    }),
  );
  const said = figures.slice(0, 2).map(({ name, value }) => `the ${name.toLowerCase()} is ${value}`);
  const bandMhz = ports[0]?.frequenciesMhz;
  return {
    sentence:
      said.length > 0
        ? `At ${frequencyMhz} MHz ${said.join(' and ')}.`
        : data.run.status === 'running'
          ? 'The analyzer is sweeping.'
          : 'There is no figure at the working frequency.',
    figures,
    budget: [],
    chart: {
      kind: 'line',
      description: 'Reflection and coupling over the band',
      series: [
        ...measuredPortSeries(ports),
        ...(predicted?.points.length ? predictedPortSeries(predicted.points) : []),
      ],
      x: { title: 'Frequency (MHz)', min: bandMhz?.[0], max: bandMhz?.at(-1) },
      y: { title: 'Level (dB)', min: PORT_FLOOR_DB, max: 0 },
      marks: frequencyMhz ? [{ kind: 'vertical', at: frequencyMhz, label: '' }] : [],
    },
    warnings,
  };
}

/** `predicted` may be left out while it is being solved. */
export const polarizerView = (data: RunData, predicted?: SeptumPrediction): PolarizerView =>
  (data.run.kind === 'ports' ? portsView : axialRatioView)(data, predicted);

export const viewRows = ({ figures, budget }: PolarizerView): [string, string][] => [
  ...figures.map(({ name, value, note }): [string, string] => [name, note ? `${value}; ${note}` : value]),
  ...budget,
];
