import { sleep } from '../core/clock.ts';
import { InstrumentFault, retried } from '../core/fault.ts';
import { Dialogue } from '../links/dialogue.ts';
import { baudOption } from '../links/driver.ts';
import type { Link } from '../links/link.ts';
import { Queue } from '../links/queue.ts';
import { GREETING_TRIES, HORIZON_TO_ZENITH, ONE_TURN, rotatorDriver, type Controller } from './mounting.ts';

/** From the last page of its manual (May 2009). Angles are in tenths of a degree. */
const LETTER = {
  azimuthOffset: 'a',
  elevationOffset: 'b',
  target: 'd',
  storedAzimuth: 'e',
  storedElevation: 'f',
  azimuth: 'o',
  elevation: 'p',
  targetAzimuth: 'q',
  targetElevation: 'r',
  state: 't',
};
type Parameter = keyof typeof LETTER;
type Values = Partial<Record<Parameter, number>>;
type Stored = Record<'storedAzimuth' | 'storedElevation', number>;

/** The number of the target Az1/El1. The manual's table counts the targets from 0, and its example from 1. */
const STORED_POSITION_NUMBERS = [10, 11];
/** Added to the antenna's offsets. */
const OFFSET_BIAS = 100;
const AUTOMATIC_BIT = 16;
/** Added to the elevations that it reports. */
const ELEVATION_BIAS = 900;
/** The manual asks for 20 ms between commands, and for at most 20 readings a second. */
const PAUSE_MS = { write: 25, read: 50 };
const TOGGLE_TRIES = 3;
const WRITE_TRIES = 3;

/** Its parameters, one at a time and at the pace that it can take. */
class Parameters {
  readonly #dialogue: Dialogue;
  readonly #timeoutS: number;
  readonly #queue = new Queue();
  #readyMs = 0;

  constructor(link: Link, timeoutS: number) {
    this.#dialogue = new Dialogue(link);
    this.#timeoutS = timeoutS;
  }

  read(name: Parameter, tries = 3): Promise<number> {
    const ask = (): Promise<string> =>
      this.#dialogue.askWhole(`?${LETTER[name]}`, this.#timeoutS, 'text', (reply) => /^\s*\d{4}/.exec(reply)?.[0]);
    return retried(tries, () => this.#paced(PAUSE_MS.read, ask)).then(Number);
  }

  async write(values: Values): Promise<void> {
    for (const [name, value] of Object.entries(values))
      await this.#send(`!${LETTER[name as Parameter]}${String(value).padStart(4, '0')}`);
  }

  /** Writes these, and writes again whatever does not read back. */
  async store(values: Values): Promise<void> {
    let left = Object.entries(values);
    for (let tries = 0; left.length > 0; tries++) {
      if (tries === WRITE_TRIES) throw this.refusal('did not take its target, so it was not moved. Check its cable');
      await this.write(Object.fromEntries(left));
      const wrong: typeof left = [];
      for (const [name, value] of left) if ((await this.read(name as Parameter)) !== value) wrong.push([name, value]);
      left = wrong;
    }
  }

  /** How far the controller's own target lies from this angle, in tenths. It may include the antenna's offset. */
  async missOf(target: Parameter, offset: Parameter, wanted: number): Promise<number> {
    const miss = Math.abs((await this.read(target)) - wanted);
    if (miss <= 1) return 0;
    const offsetSize = Math.abs((await this.read(offset)) - OFFSET_BIAS);
    return offsetSize < OFFSET_BIAS && Math.abs(miss - offsetSize) <= 1 ? 0 : miss;
  }

  refusal(text: string): InstrumentFault {
    return new InstrumentFault('rejected', `The ${this.#dialogue.link.name} ${text}.`);
  }

  /** There is only a toggle, so the state is read before and after it. `isWanted` can call it off at the last moment. */
  async setAutomatic(on: boolean, isWanted = () => true): Promise<void> {
    for (let tries = 0; Boolean((await this.read('state')) & AUTOMATIC_BIT) !== on && isWanted(); tries++) {
      if (tries === TOGGLE_TRIES)
        throw this.refusal(`does not switch to ${on ? 'automatic' : 'manual'}. Use the keys of the controller`);
      await this.#send(`!${LETTER.state}`);
    }
  }

  #send(command: string): Promise<void> {
    return this.#paced(PAUSE_MS.write, () => this.#dialogue.tell(command));
  }

  #paced<T>(pauseMs: number, task: () => Promise<T>): Promise<T> {
    return this.#queue.run(async () => {
      await sleep(Math.max(0, this.#readyMs - performance.now()));
      return task().finally(() => (this.#readyMs = performance.now() + pauseMs));
    });
  }

  /** Resolves when the last command has had its time. */
  settled(): Promise<void> {
    return this.#paced(0, async () => {});
  }
}

async function greet(link: Link, timeoutS: number): Promise<Controller> {
  const parameters = new Parameters(link, timeoutS);
  const elevationDeg = async (): Promise<number> => ((await parameters.read('elevation')) - ELEVATION_BIAS) / 10;
  await parameters.read('azimuth', GREETING_TRIES);
  const firstElevationDeg = await elevationDeg();

  /** The user's own target and stored position, once they have been replaced. */
  let found: Values | undefined;
  let numbers = STORED_POSITION_NUMBERS;
  /** A lost or misread command must not send the dish to the Moon, or to another stored position. */
  const aim = async (stored: Stored): Promise<void> => {
    let isBiased = false;
    for (const target of numbers) {
      await parameters.store({ ...stored, target });
      if ((await parameters.missOf('targetAzimuth', 'azimuthOffset', stored.storedAzimuth)) > 0) continue;
      const wanted = stored.storedElevation + ELEVATION_BIAS;
      const miss = await parameters.missOf('targetElevation', 'elevationOffset', wanted);
      isBiased ||= miss === ELEVATION_BIAS;
      if (miss > 0) continue;
      numbers = [target, ...numbers.filter((number) => number !== target)];
      return;
    }
    throw parameters.refusal(
      isBiased
        ? 'counts its stored elevation in another way than its manual says, so it was not moved'
        : 'reads back another target than the one that it was given, so it was not moved',
    );
  };

  // Moves and stops take several commands each, which must not interleave. A stop calls off the moves ahead of it.
  const orders = new Queue();
  let stops = 0;
  const move = async (stored: Stored, isWanted: () => boolean): Promise<void> => {
    if (!isWanted()) return;
    // With automatic motion on, it would set off for a damaged target before that could be read back.
    await parameters.setAutomatic(false);
    found ??= {
      storedAzimuth: await parameters.read('storedAzimuth'),
      storedElevation: await parameters.read('storedElevation'),
      target: await parameters.read('target'),
    };
    if (!isWanted()) return;
    await aim(stored);
    if (isWanted()) await parameters.setAutomatic(true, isWanted);
  };
  const stop = (): Promise<void> => {
    stops++;
    return orders.run(() => parameters.setAutomatic(false));
  };
  const handBack = async (): Promise<void> => {
    if (!found) return;
    // With automatic motion on, the old target would start the motors.
    await stop();
    await parameters.write(found);
    await parameters.settled();
  };

  return {
    identity: 'OE5JFL',
    resolutionDeg: 0.1,
    limits: ONE_TURN,
    elevationLimits: HORIZON_TO_ZENITH,
    hardElevationLimits: HORIZON_TO_ZENITH,
    firstElevationDeg,
    async position() {
      // The azimuth comes last, since it is the angle that a sweep dates.
      const upDeg = await elevationDeg();
      return { azimuthDeg: (await parameters.read('azimuth')) / 10, elevationDeg: upDeg };
    },
    moveTo(azimuthDeg, upDeg = firstElevationDeg) {
      const stopsBefore = stops;
      const storedAzimuth = Math.min(3599, Math.round(10 * azimuthDeg));
      const storedElevation = Math.max(0, Math.round(10 * upDeg));
      return orders.run(() => move({ storedAzimuth, storedElevation }, () => stops === stopsBefore));
    },
    stop,
    close: () =>
      handBack()
        .catch(() => {})
        .then(() => link.close()),
  };
}

export const oe5jflDriver = rotatorDriver({
  name: 'oe5jfl',
  label: 'OE5JFL EME controller',
  exampleAddress: '/dev/ttyUSB1',
  options: [baudOption(115_200)],
  reach: ONE_TURN,
  toleranceDeg: 1,
  configure: (_options, timeoutS) => (link) => greet(link, timeoutS),
});
