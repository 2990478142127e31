import { advised, isLostReply, retried } from '../core/fault.ts';
import { Dialogue } from '../links/dialogue.ts';
import { baudOption } from '../links/driver.ts';
import type { Link } from '../links/link.ts';
import { GREETING_TRIES, HORIZON_TO_ZENITH, ONE_TURN, rotatorDriver } from './mounting.ts';
import { PAUSE_OPTION, pauseFrom } from './rotator.ts';

interface Dialect {
  name: string;
  query: string;
  reply: RegExp;
  stepDeg: number;
  move(angleDeg: number): string;
  stop: string;
}

const WHOLE_DEGREES = {
  query: 'AI1;',
  reply: /(?:^|[;\s])(\d{3});|;(\d{3})(?![\d.])/,
  stepDeg: 1,
  move: (angleDeg: number) => `AP1${angleDeg.toFixed(0).padStart(3, '0')};AM1;`,
};

/** As in Hamlib's rotorez.c. The first two can be told apart by their answers. */
const DIALECTS: Dialect[] = [
  {
    name: 'RT-21',
    query: 'BI1;',
    reply: /(?:^|[;\s])(\d{1,3}\.\d);/,
    stepDeg: 0.1,
    move: (angleDeg) => `AP1${angleDeg.toFixed(1).padStart(5, '0')}\r;`,
    stop: ';',
  },
  // Some controllers stop at the one command, and some at the other.
  { name: 'DCU-1', ...WHOLE_DEGREES, stop: ';AS1;' },
  { name: 'Rotor-EZ', ...WHOLE_DEGREES, stop: ';' },
];
const NO_READ_BACK = 'The original DCU-1 cannot report its position, so Feedbench cannot use it.';

/** One controller, which turns one axis. */
async function greetAxis(link: Link, candidates: Dialect[], timeoutS: number, pauseS: number) {
  const dialogue = new Dialogue(link);
  /** Sends `command`, if any, and asks the angle: a command has no reply of its own. */
  const ask = ({ query, reply }: Dialect, command = ''): Promise<number> => {
    const read = (text: string): number | undefined => {
      const [, leading, trailing] = reply.exec(text) ?? [];
      const angleDeg = Number(leading ?? trailing);
      return angleDeg <= 360 ? angleDeg : undefined;
    };
    return dialogue.askWhole(query, timeoutS, 'text', read, { lead: command ? { text: command, pauseS } : undefined });
  };
  let tries = 0;
  let dialect = candidates[0]!;
  await retried(GREETING_TRIES, () => ask((dialect = candidates[tries++ % candidates.length]!))).catch(
    advised('silent', NO_READ_BACK),
  );
  // An RT-21 that missed the first question answers the second too, in whole degrees.
  if (dialect !== candidates[0])
    dialect = await ask(candidates[0]!).then(
      () => candidates[0]!,
      (error: unknown) => (isLostReply(error) ? dialect : Promise.reject(error)),
    );
  return {
    dialect,
    angleDeg: () => retried(3, () => ask(dialect)),
    // To the controller 360° is 0°, at the other end of its travel.
    moveTo: (angleDeg: number) => ask(dialect, dialect.move(Math.min(angleDeg, 360 - dialect.stepDeg))),
    stop: () => retried(3, () => ask(dialect, dialect.stop)),
    close: () => link.close(),
  };
}

/** Waits for both axes, so that the failure of one never cuts the other short. */
async function both(...tasks: (Promise<unknown> | undefined)[]): Promise<void> {
  const failure = (await Promise.allSettled(tasks)).find((result) => result.status === 'rejected');
  if (failure) throw failure.reason;
}

export const dcu1Driver = rotatorDriver({
  name: 'dcu1',
  label: 'Green Heron RT-21, or DCU-1 protocol',
  exampleAddress: '/dev/ttyUSB1',
  options: [
    baudOption(4800),
    { name: 'elport', label: 'Port of a second controller, for elevation' },
    { name: 'dialect', label: 'Dialect', fallback: 'auto', choices: ['auto', ...DIALECTS.map(({ name }) => name)] },
    PAUSE_OPTION,
  ],
  reach: ONE_TURN,
  toleranceDeg: 3,
  configure(options, timeoutS) {
    const pauseOn = pauseFrom(options);
    const chosen = DIALECTS.find(({ name }) => name === options.text('dialect'));
    const greet = (link: Link) => greetAxis(link, chosen ? [chosen] : DIALECTS.slice(0, 2), timeoutS, pauseOn(link));
    const elevationAddress = options.text('elport')?.trim();
    return async (link, openLink) => {
      const azimuth = await greet(link);
      const elevation = elevationAddress ? await greet(await openLink(elevationAddress, 'elevation rotator')) : null;
      return {
        identity: `${azimuth.dialect.name}${elevation ? `, with ${elevation.dialect.name} for elevation` : ''}`,
        resolutionDeg: Math.max(azimuth.dialect.stepDeg, elevation?.dialect.stepDeg ?? 0),
        limits: ONE_TURN,
        elevationLimits: elevation && HORIZON_TO_ZENITH,
        hardElevationLimits: { minDeg: 0, maxDeg: 180 },
        async position() {
          const [azimuthDeg, upDeg = null] = await Promise.all([azimuth.angleDeg(), elevation?.angleDeg()]);
          // Just below the horizon it shows 359°.
          return { azimuthDeg, elevationDeg: upDeg !== null && upDeg > 270 ? upDeg - 360 : upDeg };
        },
        moveTo: (azimuthDeg, elevationDeg) =>
          both(azimuth.moveTo(azimuthDeg), elevationDeg === undefined ? undefined : elevation?.moveTo(elevationDeg)),
        stop: () => both(azimuth.stop(), elevation?.stop()),
        close: () => both(azimuth.close(), elevation?.close()),
      };
    };
  },
});
