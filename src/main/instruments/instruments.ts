import { InputError } from '../../shared/base/errors.ts';
import { quoted, rounded } from '../../shared/base/text.ts';
import type { DriverInfo } from '../../shared/records/api.ts';
import { parseSpec } from '../../shared/records/instrument-spec.ts';
import type { RunSetup } from '../../shared/records/run.ts';
import type { VirtualFault } from '../../shared/records/virtual-fault.ts';
import type { PlayedRange } from '../../shared/records/virtual-range.ts';
import type { ResolvedFlux } from '../../shared/sky/flux/records.ts';
import type { Site } from '../../shared/sky/position/site.ts';
import { AUDIO_DRIVERS } from './audio/drivers.ts';
import { soundCardDriver } from './audio/sound-card.ts';
import type { Clock } from './core/clock.ts';
import { Options } from './core/options.ts';
import type { WireLog } from './core/wire-log.ts';
import { localExample, transportOpener } from './links/address.ts';
import type { Driver, LocalDriver } from './links/driver.ts';
import { linkOver, type Link, type Transport } from './links/link.ts';
import { METERS } from './meters/drivers.ts';
import type { Meter } from './meters/meter.ts';
import { ROTATORS } from './rotators/drivers.ts';
import type { Rotator } from './rotators/rotator.ts';
import { steered } from './rotators/steering.ts';
import { RADIOS } from './sdr/drivers.ts';

const BY_HAND = 'It is worked by hand, so there is nothing to test.';

/** Opens one device, says what it reads, and closes it again. Nothing moves. */
export async function testConnection(role: Role, spec: string, log: WireLog): Promise<string> {
  if (role === 'meter') {
    const meter = await meterOpener(spec, log)();
    const powerDbm = meter?.latest?.powerDbm;
    const reads =
      powerDbm === undefined ? 'It answers, but the level is beyond its range' : `It reads ${powerDbm.toFixed(2)} dB`;
    await meter?.close();
    return meter ? [`${reads} (${meter.identity}).`, ...meter.warnings].join(' ') : BY_HAND;
  }
  const rotator = await rotatorOpener(spec, log)();
  if (!rotator) return BY_HAND;
  const { azimuthDeg } = await rotator.position().finally(() => rotator.close());
  return `${rotator.identity}, at azimuth ${rounded(azimuthDeg)}°; its limits are ${rotator.limits.minDeg}° to ${rotator.limits.maxDeg}°.`;
}

const ALL_METERS = [...METERS, ...RADIOS, ...AUDIO_DRIVERS];
/** A sound card has no link either, but it names no file, and can be opened again. */
const readsFile = (driver: DriverInfo): boolean => 'configureLocal' in driver && driver.name !== soundCardDriver.name;
const MANUAL = { name: 'manual', exampleAddress: null, options: [] };
const infoOf = ({ name, label, exampleAddress, options }: DriverInfo): DriverInfo => ({
  name,
  label,
  exampleAddress: localExample(exampleAddress),
  options,
});
export const METER_DRIVERS: DriverInfo[] = [
  ...ALL_METERS.filter((driver) => !readsFile(driver)).map(infoOf),
  { ...MANUAL, label: 'By hand: type each level' },
];
export const ROTATOR_DRIVERS: DriverInfo[] = [
  ...ROTATORS.map(infoOf),
  { ...MANUAL, label: 'By hand: turn when asked' },
];

export type Role = 'meter' | 'rotator';
type InstrumentSpecs = Record<Role, string>;

/** What a simulated sky does that the real one leaves to nature and the operator. */
export interface SkyControls {
  site: Site;
  fault: VirtualFault | null;
  clock: Clock;
  /** Builds the virtual station from the user's equipment, and gives what the run must name in its place. */
  mount(
    equipment: Pick<RunSetup, 'feed' | 'dish' | 'station'> & { frequencyMhz: number },
  ): Promise<Pick<RunSetup, 'feed' | 'dish' | 'station'> & { warning: string | null }>;
  pace(activity: 'idle' | 'measuring' | 'drift'): void;
  /** What is left out goes back to normal. */
  adjust(settings: {
    apertureOffsetMm?: number;
    tapeMm?: number;
    attenuationDb?: number;
    facing?: 'trees' | 'absorber';
  }): void;
  /** What an observatory would report. */
  flux(timeS: number): ResolvedFlux;
}

/** A null device is worked by hand. A device is replaced when it is reopened, so none is kept across an outage. */
export interface Instruments {
  specs: InstrumentSpecs;
  meter: Meter | null;
  rotator: Rotator | null;
  simulated: boolean;
  /** Lets a simulator set up what the user would set up by hand: the plane and the source antenna. */
  stage?(setup: RunSetup): void;
  switchSource?(on: boolean): void;
  /** Puts a simulated source this far to one side of its usual place. */
  moveSource?(asideM: number): void;
  virtualRange?: PlayedRange;
  sky?: SkyControls;
  /** False where a device would not come back as it was: a recording starts over, and a step counter loses its zero. */
  canReopen(role: Role): boolean;
  reopen(role: Role): Promise<void>;
  close(): Promise<void>;
}

/** Checks a spec, and returns the step that opens its device. */
function opener<Device>(
  role: string,
  drivers: (Driver<Device> | LocalDriver<Device>)[],
  text: string,
  log: WireLog,
  allowLocal = false,
): () => Promise<Device | null> {
  const spec = parseSpec(text);
  if (spec.driver === MANUAL.name) return async () => null;
  const driver = drivers.find(({ name }) => name === spec.driver);
  if (!driver) {
    const names = [...drivers, MANUAL].map(({ name }) => name).join(', ');
    throw new InputError(
      `There is no ${role} driver ${quoted(spec.driver)}. Write DRIVER:ADDRESS, with one of: ${names}.`,
    );
  }
  if (spec.address === '')
    throw new InputError(`The ${role} needs an address, as in ${driver.name}:${localExample(driver.exampleAddress)}.`);
  const options = new Options(driver, spec.options);
  if ('configureLocal' in driver) {
    if (readsFile(driver) && !allowLocal)
      throw new InputError(`The ${driver.name} driver reads a file or a pipe, so it works on the command line only.`);
    return driver.configureLocal(spec.address, options);
  }
  const greet = driver.configure(options);
  const baudRate = Math.round(options.optionalNumber('baud', 50, 12_000_000) ?? 9600);
  const open = driver.transport?.(spec.address) ?? transportOpener(spec.address, baudRate);
  return async () => {
    const links: Link[] = [];
    const linked = (transport: Transport, address: string, part: string): Link => {
      links.push(linkOver(transport, `${part} on ${address}`, log.tap(part)));
      return links.at(-1)!;
    };
    try {
      return await greet(linked(await open(), spec.address, role), async (address, part) => {
        if (address === spec.address) throw new InputError(`The ${role} and the ${part} cannot both be on ${address}.`);
        return linked(await transportOpener(address, baudRate)(), address, part);
      });
    } catch (error) {
      await Promise.all(links.map((link) => link.close()));
      throw error;
    }
  };
}

export const meterOpener = (spec: string, log: WireLog, allowLocal = false): (() => Promise<Meter | null>) =>
  opener('meter', ALL_METERS, spec, log, allowLocal);

export function rotatorOpener(spec: string, log: WireLog): () => Promise<Rotator | null> {
  const open = opener('rotator', ROTATORS, spec, log);
  return async () => {
    const rotator = await open();
    return rotator && steered(rotator);
  };
}

/** Opens both instruments and proves that each answers. If one fails, neither stays open. */
export async function openInstruments(
  specs: InstrumentSpecs,
  log: WireLog,
  { allowLocal = false } = {},
): Promise<Instruments> {
  const openMeter = meterOpener(specs.meter, log, allowLocal);
  const openRotator = rotatorOpener(specs.rotator, log);
  const { address } = parseSpec(specs.meter);
  if (address !== '' && address === parseSpec(specs.rotator).address) {
    throw new InputError(`The meter and the rotator cannot both be on ${address}.`);
  }
  const opening = [openMeter(), openRotator()] as const;
  const results = await Promise.allSettled(opening);
  const failures = results.flatMap((result) => (result.status === 'rejected' ? [result.reason as Error] : []));
  if (failures[0]) {
    for (const result of results) if (result.status === 'fulfilled') await result.value?.close();
    if (failures[1]) failures[0].message += `\n${failures[1].message}`;
    throw failures[0];
  }
  const [meter, rotator] = await Promise.all(opening);
  const isLocal = ALL_METERS.some((driver) => readsFile(driver) && driver.name === parseSpec(specs.meter).driver);
  let closed = false;
  const instruments: Instruments = {
    specs,
    meter,
    rotator,
    simulated: false,
    canReopen: (role) => (role === 'meter' ? !isLocal : !instruments.rotator?.positionIsCounted),
    async reopen(role) {
      await instruments[role]?.close();
      if (role === 'meter') instruments.meter = await openMeter();
      else instruments.rotator = await openRotator();
      if (closed) await instruments[role]?.close();
    },
    async close() {
      closed = true;
      await Promise.all([instruments.meter?.close(), instruments.rotator?.close()]);
    },
  };
  return instruments;
}
