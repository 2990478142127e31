import { sleep } from '../core/clock.ts';
import { forgiveLostReply, InstrumentFault, retried } from '../core/fault.ts';
import { Dialogue } from '../links/dialogue.ts';
import { baudOption } from '../links/driver.ts';
import type { Link } from '../links/link.ts';
import { Queue } from '../links/queue.ts';
import { GREETING_TRIES, HORIZON_TO_ZENITH, ONE_TURN, rotatorDriver, type Controller } from './mounting.ts';

/** From the last page of its manual (May 2009). Angles are in tenths of a degree. */
const LETTER = {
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

const STORED_POSITION = 10;
const AUTOMATIC_BIT = 16;
/** Added to the elevations that it reports. */
const ELEVATION_BIAS = 900;
/** The manual asks for 20 ms between commands, and for at most 20 readings a second. */
const PAUSE_MS = { write: 25, read: 50 };
const TOGGLE_TRIES = 3;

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

  /** There is only a toggle, so the state is read before and after it. `isWanted` can call it off at the last moment. */
  async setAutomatic(on: boolean, isWanted = () => true): Promise<void> {
    for (let tries = 0; Boolean((await this.read('state')) & AUTOMATIC_BIT) !== on && isWanted(); tries++) {
      if (tries === TOGGLE_TRIES) {
        const text = `does not switch to ${on ? 'automatic' : 'manual'}. Use the keys of the controller`;
        throw new InstrumentFault('rejected', `The ${this.#dialogue.link.name} ${text}.`);
      }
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
  /** A lost or misread command must not send the dish to the Moon, or to another elevation. */
  const confirm = async (wanted: Values): Promise<void> => {
    for (const [name, value] of Object.entries(wanted)) {
      if ((await parameters.read(name as Parameter)) !== value)
        throw new InstrumentFault('garbled', `The ${link.name} did not take its target. Check its cable.`);
    }
    const aimed = (name: Parameter): Promise<number | undefined> => parameters.read(name, 1).catch(forgiveLostReply);
    if ((await aimed('targetAzimuth')) !== wanted.storedAzimuth) return;
    const missed = ((await aimed('targetElevation')) ?? NaN) - ELEVATION_BIAS - wanted.storedElevation!;
    if (!(Math.abs(missed) > ELEVATION_BIAS / 2)) return;
    const text = 'counts its stored elevation in another way than its manual says, so it was not moved';
    throw new InstrumentFault('rejected', `The ${link.name} ${text}.`);
  };

  // Moves and stops take several commands each, which must not interleave. A stop calls off the moves ahead of it.
  const orders = new Queue();
  let [stops, isOurs] = [0, false];
  const move = async (stored: Values, isWanted: () => boolean): Promise<void> => {
    if (!isWanted()) return;
    if (isOurs && (await parameters.read('target')) === STORED_POSITION) await parameters.write(stored);
    else {
      await parameters.setAutomatic(false);
      const [wanted, own]: [Values, Values] = [{ ...stored, target: STORED_POSITION }, {}];
      if (!found) for (const name of Object.keys(wanted) as Parameter[]) own[name] = await parameters.read(name);
      found ??= own;
      if (!isWanted()) return;
      await parameters.write(wanted);
      await confirm(wanted);
      isOurs = true;
    }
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
