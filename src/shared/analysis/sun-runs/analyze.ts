import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { averageLevels } from '../../pattern/average.ts';
import { runWarnings, type RunData, type RunHead } from '../../records/run.ts';
import { STAR_CYCLES, type SunSetup } from '../../records/sun.ts';
import { moonFlux } from '../../sky/flux/moon.ts';
import { readingGOverT, type GOverT } from '../../sky/g-over-t.ts';
import { isStar } from '../../sky/position/position.ts';
import { type Reading } from '../../sky/reading.ts';
import { starFlux } from '../../sky/stars.ts';
import { usualBeamwidthDeg } from '../../sky/usual-dish.ts';
import type { SunMap } from '../map/analyze.ts';
import type { Scan } from '../scan/analyze.ts';
import { analyzeScan } from '../scan/from-samples.ts';
import { expectedNoise, type SunModel } from '../sun/expected-noise.ts';
import type { FocusResult } from '../sun/focus.ts';
import { warmTemperatureK } from '../sun/ground.ts';
import type { HistoryEntry } from '../sun/history.ts';
import { checkLinearity, type Linearity } from '../sun/linearity.ts';
import { typedReading } from '../sun/reading.ts';
import { groundNoise, type GroundReading, type SystemTemperature } from '../sun/system-noise.ts';
import { focusResult } from './focus.ts';
import { groundExtras, guidedReading, starReading, type GroundExtras, type SkyDip } from './guided.ts';
import { importedScans } from './imported.ts';
import { mapOf } from './map.ts';
import { partLabel, scanSamplesOf, segmentsOf, type Segments } from './segments.ts';
import { doubtAboutTyped } from './wild.ts';

/** The dish's half-power width, by which a reading is corrected for its source's size. */
export interface Beamwidth {
  widthDeg: number;
  sigmaDeg: number;
  from: 'given' | 'map' | 'model' | 'rule';
}

/** What a reading takes from outside itself. A ground reading without a model is taken to be of a usual antenna. */
export interface ReadingContext {
  beamwidth: Beamwidth | null;
  model?: SunModel | null;
  linearity?: Linearity;
}

export interface ReadingResult extends HistoryEntry {
  beamwidth: Beamwidth | null;
  gOverT: GOverT;
  /** Of a ground reading. */
  systemTempK: SystemTemperature['systemTempK'];
  ground: GroundReading | null;
}

/** Only the part that belongs to the run's kind is there, and only once enough has been recorded. */
export interface SunResult {
  reading?: ReadingResult;
  /** Of a ground reading: where its cold sky was. */
  coldElevationDeg?: number;
  dip?: SkyDip;
  scans?: Scan[];
  map?: SunMap;
  focus?: FocusResult;
  linearity?: Linearity;
  warnings: Notice[];
}

export function sunSetupOf(run: RunHead): SunSetup & { frequencyMhz: number } {
  const { sun, frequencyMhz } = run.setup;
  if (!sun || frequencyMhz === null) throw new InputError('This run is a pattern, not Sun noise. Use `analyze`.');
  return { ...sun, frequencyMhz };
}

/** Common feeds at f/D 0.33 to 0.6 give beams of 59° to 80° times λ/D, so the rule is good to about a tenth. */
const RULE_SHARE = 0.1;
const GIVEN_SHARE = 0.05;

/** The width that a run was recorded with: the user's own, or else the rule's. */
export function recordedBeamwidth({ setup: { sun, dish, frequencyMhz } }: RunHead): Beamwidth | null {
  const widthDeg = sun?.beamwidthDeg;
  if (!widthDeg) return null;
  const isRule =
    dish && frequencyMhz && Math.abs(widthDeg / usualBeamwidthDeg(dish.diameterM, frequencyMhz) - 1) < 1e-9;
  return { widthDeg, sigmaDeg: widthDeg * (isRule ? RULE_SHARE : GIVEN_SHARE), from: isRule ? 'rule' : 'given' };
}

function fluxOf(run: RunHead, { source, timeS, elevationDeg }: Reading, beamwidthDeg: number | null): RunHead['flux'] {
  const { frequencyMhz, site } = sunSetupOf(run);
  if (isStar(source)) return starFlux(source, frequencyMhz, timeS, { beamwidthDeg, elevationDeg });
  return source === 'moon' && site ? moonFlux(site, frequencyMhz, timeS) : run.flux;
}

function groundOf(run: RunHead, model: SunModel | null, extras: GroundExtras): GroundReading {
  const { task, frequencyMhz } = sunSetupOf(run);
  const target = ('target' in task && task.target) || 'ground';
  const coldDeg = extras.coldElevationDeg ?? model?.figures.system.terms.elevationDeg;
  return {
    target,
    warmK: warmTemperatureK({ target, elevationDeg: extras.warmElevationDeg ?? null }, frequencyMhz, model),
    expectedK: (model && expectedNoise(model, run.setup, coldDeg!))?.systemK ?? null,
    warmDbm: extras.warmDbm ?? null,
  };
}

function readingResult(
  run: RunHead,
  reading: Reading | null,
  context: ReadingContext,
  extras: GroundExtras = {},
): SunResult {
  if (!reading) return { warnings: [] };
  const { beamwidth, model = null, linearity = null } = context;
  const { frequencyMhz, linearitySigmaDb } = sunSetupOf(run);
  const setup = {
    frequencyMhz,
    beamwidthDeg: beamwidth?.widthDeg,
    beamwidthSigmaDeg: beamwidth?.sigmaDeg,
    linearitySigmaDb: linearitySigmaDb ?? undefined,
  };
  const flux = fluxOf(run, reading, beamwidth?.widthDeg ?? null);
  const gOverT = readingGOverT(reading, flux, setup);
  const ground = reading.source === 'ground' ? groundOf(run, model, extras) : null;
  const noise = ground && groundNoise(reading, ground, { station: run.setup.station, linearity });
  return {
    reading: { reading, flux, setup, beamwidth, gOverT, systemTempK: noise?.systemTempK ?? null, ground },
    ...(ground && { coldElevationDeg: extras.coldElevationDeg, dip: extras.dip }),
    warnings: (noise ?? gOverT).warnings,
  };
}

function linearityResult(segments: Segments, attenuationsDb: number[]): SunResult {
  const steps = attenuationsDb.flatMap((attenuationDb, index) => {
    const levelsDbm = segments(partLabel('source', index))
      .at(-1)
      ?.power.map((sample) => sample.powerDbm);
    return levelsDbm?.length ? [{ attenuationDb, powerDbm: averageLevels(levelsDbm).levelDb }] : [];
  });
  if (new Set(steps.map((step) => step.attenuationDb)).size < 3) return { warnings: [] };
  const linearity = checkLinearity(steps);
  return { linearity, warnings: linearity.warnings };
}

function scanResult(segments: Segments, { site, frequencyMhz }: ReturnType<typeof sunSetupOf>): SunResult {
  const scans = (['drift', 'azimuth', 'elevation'] as const).flatMap((kind) => {
    const samples = scanSamplesOf(segments(kind));
    return site && samples.length > 0 ? [analyzeScan({ kind, site, frequencyMhz, samples })] : [];
  });
  return { scans, warnings: [] };
}

function resultOf(data: RunData, context: ReadingContext): SunResult {
  const { run } = data;
  const task = run.setup.sun?.task;
  // A file need not give its frequency.
  if (task?.kind === 'imported') return { scans: importedScans(data, task.scans), warnings: [] };
  const setup = sunSetupOf(run);
  const segments = segmentsOf(data);
  switch (task?.kind) {
    case 'typed': {
      const timeS = Date.parse(run.startedAt) / 1000;
      const reading = typedReading({
        ...task,
        timeS,
        sigmaDb: task.sigmaDb ?? undefined,
        site: setup.site ?? undefined,
      });
      const doubt = doubtAboutTyped(task.yDb, task.source, setup.frequencyMhz, run.setup.dish?.diameterM ?? null);
      return readingResult(
        run,
        doubt ? { ...reading, warnings: [notice('reading-doubted', doubt), ...reading.warnings] } : reading,
        context,
      );
    }
    case 'reading':
      if (isStar(task.source))
        return readingResult(run, starReading(segments, task.source, task.cycles ?? STAR_CYCLES, setup), context);
      return readingResult(
        run,
        guidedReading(segments, 0, task.source, setup),
        context,
        task.source === 'ground' ? groundExtras(segments) : {},
      );
    case 'map': {
      const map = mapOf(data);
      return { map, warnings: map?.warnings ?? [] };
    }
    case 'focus':
      return focusResult(data);
    case 'linearity':
      return linearityResult(segments, task.attenuationsDb);
    case 'scan':
      return scanResult(segments, setup);
    default:
      return { warnings: [] };
  }
}

/** Derives a Sun run's figures from its raw samples and its snapshot. Each scan carries its own warnings. */
export function analyzeSunRun(
  data: RunData,
  context: ReadingContext = { beamwidth: recordedBeamwidth(data.run) },
): SunResult {
  const result = resultOf(data, context);
  return { ...result, warnings: [...runWarnings(data), ...result.warnings] };
}
