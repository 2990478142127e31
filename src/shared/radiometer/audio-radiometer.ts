import { AgcWatch } from './agc.ts';
import { countOf, middleOf, smoothed, sumOf } from './arrays.ts';
import {
  floorShare,
  hasSilence,
  passbandTopHz,
  scaleAndCountClipped,
  USABLE_SHARE,
  type DensityIn,
} from './audio-checks.ts';
import { CORRELATED_BINS, LineFinder } from './audio-lines.ts';
import { CARRIER_REACH_BINS, CarrierTracker } from './carrier.ts';
import { planBlocks, type AudioChoice, type BinRange, type BlockPlan, type RadiometerSettings } from './plan.ts';
import type { AudioFindings, Measurement } from './radiometer.ts';
import { decodeInto } from './sample-format.ts';
import { Spectrogram } from './spectrogram.ts';
import { chartOf } from './spectrum.ts';
import { bridgedPower } from './spurs.ts';

/** A gap is bridged from this much clear band on each side. */
const BRIDGE_HZ = 50;
/** Another channel is taken in place of the first only if its noise is 10 dB stronger. */
const STRONGER = 10;
/** A carrier is looked for at least this far up, since it may be heard on the slope of the filter. */
const CARRIER_TOP_HZ = 3200;
/** A birdie that wavers keeps its power within this far to each side. */
const TONE_REACH_HZ = 50;

type Band = Pick<Measurement, 'power' | 'excisedShare' | 'roundingShare' | 'carrier'> &
  Pick<AudioFindings, 'floorShare' | 'agcSign'> & { keptBins: Uint8Array };

/** The same power in bins that are `width` times as wide, with 0 Hz still in the middle. */
function widened(spectrum: Float64Array, width: number): Float64Array {
  const size = 2 * Math.floor(spectrum.length / width / 2 - 1);
  return new Float64Array(size).map((_, bin) => {
    const from = spectrum.length / 2 + 0.5 + (bin - size / 2 - 0.5) * width;
    let total = 0;
    for (let i = Math.floor(from); i < from + width; i++)
      total += spectrum[i]! * (Math.min(i + 1, from + width) - Math.max(i, from));
    return total;
  });
}

/** Turns blocks of a receiver's audio into levels: of the noise in its passband, or of one tone. */
export class AudioRadiometer {
  readonly plan: BlockPlan;
  readonly #settings: RadiometerSettings;
  readonly #choice: AudioChoice;
  readonly #spectrogram: Spectrogram;
  readonly #values: Float32Array;
  readonly #binHz: number;
  #agc = new AgcWatch();
  #lines: LineFinder | undefined;
  #tracker: CarrierTracker | undefined;

  constructor(settings: RadiometerSettings, choice: AudioChoice) {
    this.plan = planBlocks({ ...settings, audio: choice });
    this.#settings = settings;
    this.#choice = { ...choice };
    this.#spectrogram = new Spectrogram(settings.format, this.plan);
    this.#values = new Float32Array(this.plan.sampleCount);
    // The tracker's widths count bins with no padding.
    this.#binHz = settings.rateHz / (settings.carrier ? this.plan.frameSamples : this.plan.binCount);
  }

  /** `block` holds `plan.sampleCount` samples. */
  measure(block: Uint8Array): Measurement {
    const { rateHz, carrier } = this.#settings;
    const choice = this.#choice;
    const channel = choice.channel ?? this.#bestChannel(block);
    const { spectrum, clippedShare } = this.#load(block, channel);
    const isSilent = hasSilence(this.#values, rateHz);
    const isSound = !isSilent && clippedShare < 0.01;
    const untilNowHz = choice.highHz;
    if (!isSilent) choice.channel = channel;
    // A tone's sidebands say nothing of the filter, so only noise may narrow the band.
    const looksAgain = untilNowHz === null || (isSound && choice.followsPassband && !carrier);
    const highHz = looksAgain ? passbandTopHz(this.#densityIn(spectrum), choice.lowHz, rateHz, untilNowHz) : untilNowHz;
    if (isSound) choice.highHz = highHz;
    if (highHz !== untilNowHz) {
      this.#lines = undefined;
      this.#tracker = undefined;
      this.#agc = new AgcWatch();
    }
    const topHz = carrier && choice.followsPassband ? Math.max(highHz, CARRIER_TOP_HZ) : highHz;
    const range = this.#range(spectrum, choice.lowHz, topHz);
    const band = carrier ? this.#carrier(spectrum, range, isSound) : this.#noise(spectrum, range, highHz, isSound);
    const { keptBins, floorShare: floor, agcSign, ...figures } = band;
    return {
      ...figures,
      bandwidthHz: countOf(keptBins) * this.#binHz,
      blankedShare: 0,
      pulseCount: 0,
      clippedShare,
      spectrum: chartOf(spectrum, keptBins, this.#range(spectrum, 0, 1.4 * topHz), this.#binHz),
      audio: {
        choice: { ...choice },
        hasSilence: isSilent,
        narrowed: untilNowHz !== null && highHz < untilNowHz,
        floorShare: floor,
        agcSign,
      },
    };
  }

  #load(block: Uint8Array, channel: number): { spectrum: Float64Array; clippedShare: number } {
    const { format, carrier } = this.#settings;
    const { binCount, frameCount, frameSamples } = this.plan;
    decodeInto(this.#values, block, format, channel);
    const clippedShare = scaleAndCountClipped(this.#values, format);
    this.#spectrogram.loadReal(this.#values);
    const spectrum = this.#spectrogram.meanSpectrum(new Uint8Array(frameCount).fill(1));
    return { spectrum: carrier ? widened(spectrum, binCount / frameSamples) : spectrum, clippedShare };
  }

  #range(spectrum: Float64Array, fromHz: number, toHz: number): BinRange {
    const binAt = (hz: number): number =>
      Math.min(spectrum.length - CARRIER_REACH_BINS, spectrum.length / 2 + Math.round(hz / this.#binHz));
    return { first: binAt(fromHz), end: Math.max(binAt(fromHz) + 1, binAt(toHz)) };
  }

  #densityIn(spectrum: Float64Array): DensityIn {
    return (fromHz, toHz) => {
      const { first, end } = this.#range(spectrum, fromHz, toHz);
      return middleOf(spectrum.subarray(first, end));
    };
  }

  /** An open input may hum loudly, so noise is compared by its median. */
  #bestChannel(block: Uint8Array): number {
    const { format, rateHz, carrier } = this.#settings;
    const { lowHz, highHz } = this.#choice;
    const channels = Array.from({ length: format.channelCount }, (_, channel) => {
      const { spectrum } = this.#load(block, channel);
      const topHz = highHz ?? Math.min(USABLE_SHARE * rateHz, lowHz + 2400);
      const { first, end } = this.#range(spectrum, lowHz, topHz);
      const band = spectrum.subarray(first, end);
      return { band, strength: carrier ? band.reduce((a, b) => a + b) : middleOf(band) };
    });
    const strongest = Math.max(...channels.map(({ strength }) => strength));
    const [best, ...others] = channels.filter(({ strength }) => STRONGER * strength >= strongest);
    // The same sound at another volume has the same ratio in every bin.
    this.#choice.hasRival = others.some(({ band }) => {
      const ratios = band.map((power, bin) => Math.log(power / best!.band[bin]!));
      const usual = middleOf(ratios);
      return middleOf(ratios.map((ratio) => Math.abs(ratio - usual))) > 0.3;
    });
    return channels.indexOf(best!);
  }

  #noise(spectrum: Float64Array, range: BinRange, highHz: number, isSound: boolean): Band {
    const { rateHz, format } = this.#settings;
    const { binCount, frameCount, frameSamples } = this.plan;
    const band = spectrum.subarray(range.first, range.end);
    this.#lines ??= new LineFinder((range.first - binCount / 2) * this.#binHz, band.length, this.#binHz, this.plan);
    const clear = isSound ? this.#lines.clearBins(band) : new Uint8Array(band.length).fill(1);
    const power = bridgedPower(band, clear, { first: 0, end: band.length }, Math.round(BRIDGE_HZ / this.#binHz));
    const keptBins = new Uint8Array(binCount);
    keptBins.set(clear, range.first);
    // A bin's mean square exceeds its squared mean by its own scatter.
    const squares = band.map((bin) => bin ** 2 / (1 + 1 / frameCount));
    const keptPower = sumOf(band, clear);
    const frameSigma = Math.sqrt((CORRELATED_BINS * sumOf(squares, clear) * binCount) / frameSamples) / keptPower;
    const framePowers = this.#spectrogram.framePowers(keptBins).map((kept) => (kept * power) / keptPower);
    const strongest = smoothed(band, Math.round(TONE_REACH_HZ / this.#binHz)).reduce((a, b) => Math.max(a, b));
    return {
      power,
      excisedShare: 1 - countOf(clear) / band.length,
      roundingShare: (4 * (format.roundingPower / format.fullScale ** 2) * band.length) / binCount / power,
      carrier: null,
      keptBins,
      floorShare: floorShare(this.#densityIn(spectrum), this.#choice.lowHz, highHz, rateHz),
      agcSign: isSound ? this.#agc.noise(framePowers, (10 / Math.LN10) * frameSigma, strongest) : null,
    };
  }

  #carrier(spectrum: Float64Array, range: BinRange, isSound: boolean): Band {
    this.#tracker ??= new CarrierTracker(spectrum.length, range, (range.first + range.end) >> 1);
    const { bin, state } = this.#tracker.follow(spectrum, this.plan.frameCount);
    const keptBins = new Uint8Array(spectrum.length).fill(1, bin - CARRIER_REACH_BINS, bin + CARRIER_REACH_BINS + 1);
    const power = sumOf(spectrum, keptBins);
    const agcSign = isSound ? this.#agc.carrier(middleOf(spectrum.subarray(range.first, range.end)), power) : null;
    const carrier = { offsetHz: (bin - spectrum.length / 2) * this.#binHz, state };
    return { power, excisedShare: 0, roundingShare: 0, carrier, keptBins, floorShare: 0, agcSign };
  }
}
