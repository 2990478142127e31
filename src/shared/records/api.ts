import { z } from 'zod';
import type { Notice, Phrase } from '../base/notice.ts';
import type { Limits } from '../numerics/turns.ts';
import type { Spectrum } from '../radiometer/spectrum.ts';
import type { Site } from '../sky/position/site.ts';
import type { Dish, Feed, Saved, Station } from './equipment.ts';
import type { Run, SampleCounts, Samples } from './run.ts';
import { sweepRequestSchema } from './sweep.ts';
import { faultSchema, type VirtualFault } from './virtual-fault.ts';
import { VIRTUAL_FEEDS, virtualRangeSchema, type VirtualFeed, type VirtualRange } from './virtual-range.ts';

/** A request with this header gets each phrase of its reply as data, and not as a sentence. */
export const PHRASES_HEADER = 'Feedbench-Phrases';

const specSchema = z.string().max(4000);

export const connectRequestSchema = z.union([
  z.object({ meter: specSchema, rotator: specSchema }),
  z.object({
    virtual: z.enum(['sky', ...(Object.keys(VIRTUAL_FEEDS) as VirtualFeed[])]),
    range: virtualRangeSchema.nullish(),
    fault: faultSchema.nullish(),
  }),
]);
export type ConnectRequest = z.infer<typeof connectRequestSchema>;

/** What the user last worked with, offered again next time. */
export const preferencesSchema = z.object({
  meter: specSchema.default(''),
  rotator: specSchema.default(''),
  sweep: sweepRequestSchema.nullable().default(null),
});
export type Preferences = z.infer<typeof preferencesSchema>;

export interface DriverOption {
  name: string;
  label: string;
  /** The value in force where none is given. */
  fallback?: string;
  choices?: readonly string[];
}

export interface DriverInfo {
  name: string;
  label: string;
  /** An address to show as an example; null for a driver that takes none. */
  exampleAddress: string | null;
  options: DriverOption[];
}

export interface Catalog {
  logbookPath: string;
  feeds: Saved<Feed>[];
  dishes: Saved<Dish>[];
  station: Station;
  preferences: Preferences;
  meters: DriverInfo[];
  rotators: DriverInfo[];
  /** Of parts that are damaged, and are given as empty. */
  problems: string[];
}

export interface PortList {
  ports: { path: string; description: string }[];
  warnings: string[];
}

export interface Position {
  azimuthDeg: number;
  elevationDeg: number | null;
}

/** Something for the operator to do before the run goes on. */
export interface Prompt {
  /** Echoed in the answer, so that a key pressed twice cannot answer the next prompt too. */
  id: number;
  text: string;
  /** The same, for the user's units. */
  phrase: Phrase;
  needsLevel: boolean;
  button: string;
  /** The rotator may be moved until it is answered. */
  mayJog?: boolean;
  /** For one of a series of points: the angle before it, which can be taken again, and the last levels typed. */
  series?: { backTo: string | null; earlierDb: number[] } | undefined;
}

export interface RunProgress {
  runId: number;
  paused: boolean;
  /** The fault that the run is waiting out. */
  outage: string | null;
  activity: string;
  fraction: number;
  secondsLeft: number | null;
  prompt: Prompt | null;
  counts: SampleCounts;
}

export interface Connection {
  /** The feed on the virtual range, or the virtual sky. */
  virtual: VirtualFeed | 'sky' | null;
  /** What the virtual range has been given, if anything. */
  range: VirtualRange | null;
  /** Where and when the virtual sky is, and what the user has made wrong with its station. */
  sky: { site: Site; timeS: number; fault: VirtualFault | null } | null;
  meter: {
    spec: string;
    identity: string;
    manual: boolean;
    /** It is a network analyzer. */
    sweepsBands: boolean;
    /** A radio's and a VNA's levels are relative. */
    unit: 'dBm' | 'dBFS' | 'dB';
    powerDbm: number | null;
    /** Running totals of all readings: the differences between two states give the mean over that time. */
    totals: { powerMw: number; count: number };
    spectrum: Spectrum | null;
    /** The latest thing that spoiled its readings. */
    warning: string | null;
    problem: string | null;
  };
  rotator: {
    spec: string;
    identity: string;
    limits: Limits | null;
    /** Its smallest step. */
    resolutionDeg: number | null;
    position: Position | null;
    problem: string | null;
  };
}

/** Sent to every window, several times a second. */
export interface BenchState {
  connecting: boolean;
  connection: Connection | null;
  run: RunProgress | null;
  /** The last run recorded since the service started, and what ended it if it failed. */
  lastRun: { id: number; error: string | null } | null;
}

/** What a window sends on its WebSocket in place of a POST to /api and this path. */
export const liveCommandSchema = z.object({
  id: z.number(),
  path: z.string().startsWith('/'),
  body: z.unknown().optional(),
});

/** What it receives there: the state, or the reply to a command. */
export type LiveMessage = { state: BenchState } | { id: number; ok: boolean; reply: unknown };

export interface WireEntry {
  timeS: number;
  device: string;
  direction: 'sent' | 'received';
  text: string;
}

export interface FluxAdded {
  days: string[];
  /** The readings that had no flux, and now have. */
  completedRunIds: number[];
}

export interface RunUpdate {
  run: Run;
  samples: Samples;
  /** The run is too long to send whole: these are the means of blocks, and replace all that was sent before. */
  condensed?: boolean;
}

export interface LevelTrace {
  points: { timeS: number; minDbm: number; maxDbm: number }[];
  /** The time of the run's last sample. */
  endS: number;
}

export interface ImportResult {
  /** The first run; null where the files held none. */
  runId: number | null;
  runIds: number[];
  /** A sentence for each thing stored that is no run, such as a flux table. */
  stored?: string[];
  flux?: FluxAdded;
  warnings: Notice[];
}

/** A move by hand: to an azimuth and perhaps an elevation, or by a step in either. */
export const jogSchema = z.union(
  [
    z.object({ toDeg: z.number(), elevationDeg: z.number().optional() }),
    z.object({ byDeg: z.number() }),
    z.object({ upDeg: z.number() }),
    // A direction on the sky, on whichever turn is nearest.
    z.object({ pointAt: z.object({ azimuthDeg: z.number(), elevationDeg: z.number() }) }),
  ],
  'Give the angle as a number.',
);
export type Jog = z.infer<typeof jogSchema>;
