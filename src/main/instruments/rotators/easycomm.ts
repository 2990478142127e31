import type { Position } from '../../../shared/records/api.ts';
import { InstrumentFault, isLostReply, retried } from '../core/fault.ts';
import { Dialogue, type ReplyReader } from '../links/dialogue.ts';
import { BAUD_OPTION } from '../links/driver.ts';
import { GREETING_TRIES, HORIZON_TO_ZENITH, ONE_TURN, rotatorDriver } from './mounting.ts';
import { TextPositions, type SpelledPosition } from './text-positions.ts';

/** The protocol asks for a decimal, and for no space after the name. */
const NAMED_ANGLE = /(?<=^|[\s,;\d])(AZ|EL)([ =:]?)([+-]?\d{1,3}(\.\d+)?)(?=$|[\s,;]|EL)/g;
/** K3NG names no angle, so only their places on one line tell them apart. Without an elevation axis it says "?". */
const K3NG_LINE = /^(\+\d{1,3}\.\d+)(?:\s+(?:([+-]\d{1,3}\.\d+)|(\?)))?$/;

type Heard = { AZ?: number; EL?: number | null };

/** Gathers angles into `heard` by their names, since a controller may put anything else between them. */
function positionReader(heard: Heard, withElevation: boolean): ReplyReader<SpelledPosition> {
  let isUsual = true;
  return (line) => {
    const [, azimuth, elevation, none] = K3NG_LINE.exec(line) ?? [];
    if (azimuth !== undefined) {
      if (!withElevation || elevation || none) heard.AZ = Number(azimuth);
      if (elevation || none) heard.EL = none ? null : Number(elevation);
    }
    // The text of an alarm may hold anything.
    for (const [, name, gap, angle, decimals] of line.replace(/(?:^|\s)AL.*/, '').matchAll(NAMED_ANGLE)) {
      heard[name as keyof Heard] = Number(angle);
      isUsual &&= gap === '' && decimals !== undefined;
    }
    if (heard.AZ === undefined || (withElevation && heard.EL === undefined)) return undefined;
    return { position: { azimuthDeg: heard.AZ, elevationDeg: withElevation ? (heard.EL ?? null) : null }, isUsual };
  };
}

/** Exactly one decimal, and no minus sign on a zero: K3NG refuses anything else. */
const tenths = (angleDeg: number): string => (Math.round(angleDeg * 10) / 10).toFixed(1);

export const easyCommDriver = rotatorDriver({
  name: 'easycomm',
  label: 'EasyComm II (SatNOGS, K3NG)',
  exampleAddress: '/dev/ttyUSB1',
  options: [BAUD_OPTION],
  reach: { minDeg: -360, maxDeg: 720 },
  toleranceDeg: 3,
  configure: (_options, timeoutS) => async (link) => {
    const positions = new TextPositions(new Dialogue(link), timeoutS);
    let withElevation = true;
    /** Sends `command`, if any, and asks the position: a command has no reply of its own, unless it is refused. */
    const ask = (command = '', heard: Heard = {}): Promise<Position> => {
      const read = positionReader(heard, withElevation);
      return positions.ask(`${command && `${command}\n`}${withElevation ? 'AZ EL' : 'AZ'}\n`, (line) => {
        if (command && line.startsWith('?'))
          throw new InstrumentFault(
            'rejected',
            `The ${link.name} refused the command ${command}. Check the options min and max.`,
          );
        return read(line);
      });
    };

    let azimuthsAlone = 0;
    const first = await retried(GREETING_TRIES, async () => {
      const heard: Heard = {};
      return ask('', heard).catch((error: unknown) => {
        // One missing elevation may be a garbled one.
        if (!isLostReply(error) || heard.AZ === undefined || heard.EL !== undefined || ++azimuthsAlone < 2) throw error;
        return { azimuthDeg: heard.AZ, elevationDeg: null };
      });
    });
    withElevation = first.elevationDeg !== null;
    // Its habits are learned from a whole answer, which it could not give while an elevation was asked for.
    if (azimuthsAlone > 1) await retried(3, ask);

    return {
      identity: 'EasyComm II',
      resolutionDeg: 0.1,
      limits: ONE_TURN,
      elevationLimits: withElevation ? HORIZON_TO_ZENITH : null,
      positionAgeS: positions.ageS,
      position: () => retried(3, ask),
      moveTo: async (azimuthDeg, elevationDeg) => {
        await ask(`AZ${tenths(azimuthDeg)}${elevationDeg === undefined ? '' : ` EL${tenths(elevationDeg)}`}`);
      },
      stop: async () => {
        await retried(3, () => ask(withElevation ? 'SA SE' : 'SA'));
      },
      close: () => link.close(),
    };
  },
});
