import { z } from 'zod';
import { bounded } from '../base/validate.ts';

/** The patterns that the virtual turntable plays, by their files in reference/horns and reference/round. */
export const VIRTUAL_FEEDS = {
  'xe1xa-horn': { name: "XE1XA's horn", frequencyMhz: 1296 },
  'bare-guide': { name: 'Bare 150 mm guide', frequencyMhz: 1296 },
  'choke-ring': { name: 'Guide with a choke ring', frequencyMhz: 1296 },
  'rectangular-flare': { name: 'Rectangular flare', frequencyMhz: 1296 },
  'long-flare': { name: 'Long flare', frequencyMhz: 1296 },
  ve4ma: { name: 'VE4MA', frequencyMhz: 1296 },
  'super-ve4ma': { name: 'Super-VE4MA', frequencyMhz: 1296 },
  can: { name: 'Open can', frequencyMhz: 1420 },
  cone: { name: 'Plain cone', frequencyMhz: 10368 },
  'dual-mode': { name: 'W2IMU dual-mode horn', frequencyMhz: 10368 },
  'three-rings': { name: 'Three rings', frequencyMhz: 10368 },
} as const;
export type VirtualFeed = keyof typeof VIRTUAL_FEEDS;

export const USUAL_WALL_EXTRA_M = 3;

/** What the virtual range can be given. */
export const virtualRangeSchema = z.object({
  /** How much longer the path by way of a wall is than the direct one; null for no wall. */
  wallExtraM: bounded("The wall's extra path", 0.1, 100, 'm').nullable().default(null),
  /** A network analyzer takes the place of the power meter. */
  vna: z.boolean().default(false),
});
export type VirtualRange = z.infer<typeof virtualRangeSchema>;

/** What a run on the virtual range keeps of it, so that it can be continued on the same one. */
export const playedRangeSchema = virtualRangeSchema.extend({
  feed: z.enum(Object.keys(VIRTUAL_FEEDS) as VirtualFeed[]),
});
export type PlayedRange = z.infer<typeof playedRangeSchema>;
