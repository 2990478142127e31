export interface Tuner {
  name: string;
  /** Beyond it, or in its gap, the server stays on the old frequency, and does not say so. */
  reach: { minHz: number; maxHz: number; gap?: { minHz: number; maxHz: number } };
  /** In tenths of a dB, from librtlsdr. The server sends only how many there are. */
  gains?: number[];
}

const R820T_GAINS = [
  0, 9, 14, 27, 37, 77, 87, 125, 144, 157, 166, 197, 207, 229, 254, 280, 297, 328, 338, 364, 372, 386, 402, 421, 434,
  439, 445, 480, 496,
];
const E4000_GAINS = [-10, 15, 40, 65, 90, 115, 140, 165, 190, 215, 240, 290, 340, 420];
const ANY_FREQUENCY = { minHz: 0, maxHz: 2 ** 32 - 1 };

/** By the number in the greeting, from 1. */
const TUNERS: Tuner[] = [
  { name: 'E4000', reach: { minHz: 52e6, maxHz: 2200e6, gap: { minHz: 1100e6, maxHz: 1250e6 } }, gains: E4000_GAINS },
  { name: 'FC0012', reach: { minHz: 22e6, maxHz: 948e6 } },
  { name: 'FC0013', reach: { minHz: 22e6, maxHz: 1100e6 } },
  { name: 'FC2580', reach: { minHz: 146e6, maxHz: 924e6, gap: { minHz: 308e6, maxHz: 438e6 } } },
  { name: 'R820T', reach: { minHz: 24e6, maxHz: 1766e6 }, gains: R820T_GAINS },
  // Some dongles put a converter for short waves in front of this one.
  { name: 'R828D', reach: { minHz: 0.5e6, maxHz: 1766e6 }, gains: R820T_GAINS },
];

export function tunerOf(type: number, gainCount: number): Tuner {
  const tuner: Tuner = TUNERS[type - 1] ?? { name: 'unknown', reach: ANY_FREQUENCY };
  // Servers for other radios borrow a tuner's number.
  const isImitation = tuner.gains && tuner.gains.length !== gainCount;
  return isImitation ? { name: `${tuner.name}-like`, reach: ANY_FREQUENCY } : tuner;
}
