import { sleep } from '../core/clock.ts';
import { InstrumentFault, retried } from '../core/fault.ts';
import { Dialogue, type ReplyReader } from '../links/dialogue.ts';
import { baudOption } from '../links/driver.ts';
import { HORIZON_TO_ZENITH, ONE_TURN, rotatorDriver } from './mounting.ts';
import { PAUSE_OPTION, pauseFrom } from './rotator.ts';

const STOP = '\x0f';
const STATUS = '\x1f';
const SET = '\x2f';
const COMMAND_BYTES = 13;
const REPLY_BYTES = 12;
const BITS_PER_BYTE = 10;
/** The pause that Hamlib leaves after a command, which is also long enough for an MD-01 to answer a move. */
const PAUSE_S = 0.3;
/** Four digits must hold this many times 360° plus the azimuth. */
const MOST_PULSES = 10;
const AZIMUTH_REACH = { minDeg: -180, maxDeg: 540 };

interface Status {
  azimuthDeg: number;
  elevationDeg: number;
  /** Per degree, for azimuth and elevation. */
  pulses: [number, number];
}

const frame = (kind: string, angles = '\0'.repeat(10)): string => `W${angles}${kind} `;

const pulseCount = (angleDeg: number, pulses: number): string =>
  String(Math.round(pulses * (360 + angleDeg))).padStart(4, '0') + String.fromCharCode(pulses);

/** The first whole reply. Its digits are the bytes 0 to 9, so the text of an MD-01's log lines never passes for one. */
function findStatus(reply: string): Status | undefined {
  for (let at = reply.indexOf('W'); at >= 0; at = reply.indexOf('W', at + 1)) {
    if (reply[at + REPLY_BYTES - 1] !== ' ') continue;
    const bytes = [...Buffer.from(reply.slice(at, at + REPLY_BYTES), 'latin1')];
    const digits = [bytes.slice(1, 5), bytes.slice(6, 10)];
    if (digits.flat().some((digit) => digit > 9)) continue;
    const [azimuthDeg, elevationDeg] = digits.map((four) => (Number(four.join('')) - 3600) / 10) as [number, number];
    return { azimuthDeg, elevationDeg, pulses: [bytes[5]!, bytes[10]!] };
  }
  return undefined;
}

/** An MD-01 may answer a stop with its frame of hundredths of a degree: X, ten digits as bytes or as text, and a space. */
function confirmsStop(reply: string): true | undefined {
  const isDigit = (byte: number): boolean => byte <= 9 || (byte >= 0x30 && byte <= 0x39);
  for (let at = reply.indexOf('X'); at >= 0; at = reply.indexOf('X', at + 1)) {
    const digits = Buffer.from(reply.slice(at + 1, at + REPLY_BYTES - 1), 'latin1');
    if (reply[at + REPLY_BYTES - 1] === ' ' && digits.every(isDigit)) return true;
  }
  return findStatus(reply) && true;
}

export const spidDriver = rotatorDriver({
  name: 'spid',
  label: 'SPID Rot2Prog, or MD-01 in ROT2 mode',
  exampleAddress: '/dev/ttyUSB1',
  options: [baudOption(600), { name: 'pulses', label: 'Pulses per degree, if it reports them wrongly' }, PAUSE_OPTION],
  reach: AZIMUTH_REACH,
  toleranceDeg: 1,
  configure(options, timeoutS) {
    const givenPulses = options.optionalInteger('pulses', 1, MOST_PULSES);
    // Behind a network bridge, too, the option tells how slow the wire is.
    const byteS = BITS_PER_BYTE / options.number('baud', 50, 12_000_000);
    const pauseOn = pauseFrom(options, PAUSE_S);
    return async (link) => {
      const dialogue = new Dialogue(link);
      let sentMs = -Infinity;
      let stops = 0;
      const replyS = timeoutS + (COMMAND_BYTES + REPLY_BYTES) * byteS;
      const exchange = <T>(command: string, waitS: number, read: ReplyReader<T>): Promise<T> => {
        sentMs = performance.now();
        return dialogue.askWhole(command, waitS, 'binary', read);
      };
      const paused = async (): Promise<void> => {
        for (let leftMs; (leftMs = sentMs + 1000 * pauseOn(link) - performance.now()) > 0;) await sleep(leftMs);
      };
      const ask = (): Promise<Status> =>
        retried(3, async () => {
          await paused();
          return exchange(frame(STATUS), replyS, findStatus);
        });

      /** The controller applies its own count whatever a command says, and its keys can change that at any time. */
      const pulsesOf = ({ pulses }: Status): number[] => pulses.map((reported) => givenPulses ?? reported);
      // There is no checksum, and a damaged count would send the dish to a wrong angle.
      const before = await ask();
      const first = await ask();
      const isAsFirst = (status: Status): boolean => pulsesOf(status).join() === pulsesOf(first).join();
      if (!isAsFirst(before) && !isAsFirst(await ask()))
        throw new InstrumentFault(
          'garbled',
          `The replies of the ${link.name} disagree. Check its cable, and connect again.`,
        );
      const [azimuthPulses = 0, elevationPulses = 0] = pulsesOf(first);
      if ([azimuthPulses, elevationPulses].some((pulses) => pulses < 1 || pulses > MOST_PULSES)) {
        const text = `reports ${first.pulses.join(' and ')} pulses per degree. Look up its resolution, and set the option pulses`;
        throw new InstrumentFault('rejected', `The ${link.name} ${text}.`);
      }
      return {
        identity: `SPID ROT2, ${azimuthPulses} pulses per degree`,
        resolutionDeg: 1 / Math.min(azimuthPulses, elevationPulses),
        limits: ONE_TURN,
        elevationLimits: HORIZON_TO_ZENITH,
        hardElevationLimits: { minDeg: -20, maxDeg: 210 },
        firstElevationDeg: first.elevationDeg,
        positionAgeS: REPLY_BYTES * byteS,
        async position() {
          let status = await ask();
          if (!isAsFirst(status)) status = await ask();
          if (isAsFirst(status)) return { azimuthDeg: status.azimuthDeg, elevationDeg: status.elevationDeg };
          throw new InstrumentFault('rejected', `The resolution of the ${link.name} has changed. Connect again.`);
        },
        async moveTo(azimuthDeg, elevationDeg = first.elevationDeg) {
          const angles = pulseCount(azimuthDeg, azimuthPulses) + pulseCount(elevationDeg, elevationPulses);
          const stopsBefore = stops;
          await paused();
          if (stops !== stopsBefore) return;
          // An MD-01 answers, and its reply must not be taken for a later position. A Rot2Prog lets the wait run out.
          await exchange(frame(SET, angles), COMMAND_BYTES * byteS + PAUSE_S, findStatus);
        },
        async stop() {
          stops++;
          // A stop waits for nothing.
          await retried(3, () => exchange(frame(STOP), replyS, confirmsStop));
        },
        close: () => link.close(),
      };
    };
  },
});
