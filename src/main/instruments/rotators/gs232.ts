import { InstrumentFault, isFault, retried } from '../core/fault.ts';
import { Dialogue } from '../links/dialogue.ts';
import { BAUD_OPTION } from '../links/driver.ts';
import { GREETING_TRIES, HORIZON_TO_ZENITH, ONE_TURN, rotatorDriver } from './mounting.ts';
import { PAUSE_OPTION, pauseFrom } from './rotator.ts';
import { TextPositions, type SpelledPosition } from './text-positions.ts';

const REPLY_A = /^([+-]\d{1,4}(?:\.\d+)?)(?:\s*(\+?0*-\d{1,4}(?:\.\d+)?|\+\d{1,4}(?:\.\d+)?))?$/;
const REPLY_B = /^AZ\s*=\s*(\+?0*-?\d{1,3}(?:\.\d+)?)(?:[\s,]*EL\s*=\s*(\+?0*-?\d{1,3}(?:\.\d+)?))?$/i;
/** Whole degrees at a fixed width, in which a lost digit shows. An MD-02 writes -05, and K3NG 00-5 or 0-15. */
const USUAL_A = /^[+-]0\d{3}(?:\s*(?:[+-]0\d{3}|[+-]0{1,3}-\d{1,2}))?$/;
const USUAL_B = /^AZ=[\d-]\d\d(?:\s*EL=(?:-?\d{3}|-\d\d|0{1,2}-\d{1,2}))?$/;
const REPLY_K3NG = /\\!OKAZ(\d{1,3}\.\d+)$/;
const REFUSAL = /^\?\s*>$/;

const threeDigits = (angleDeg: number): string => String(Math.round(angleDeg)).padStart(3, '0');
/** Zeros may pad a number ahead of its sign. */
const angleOf = (text: string): number => Number(text.replace(/^\+?0*-/, '-')) + 0;

function parsePosition(line: string): SpelledPosition | undefined {
  // With a negative elevation, K3NG's A dialect has two signs.
  const [, azimuth, elevation] = REPLY_A.exec(line.replace(/(?<=\d)-(0+-)/, '+$1')) ?? REPLY_B.exec(line) ?? [];
  if (azimuth === undefined) return undefined;
  const position = { azimuthDeg: angleOf(azimuth), elevationDeg: elevation === undefined ? null : angleOf(elevation) };
  if (Math.abs(position.azimuthDeg) > 450 || Math.abs(position.elevationDeg ?? 0) > 360) return undefined;
  return { position, isUsual: USUAL_A.test(line) || USUAL_B.test(line) };
}

export const gs232Driver = rotatorDriver({
  name: 'gs232',
  label: 'Yaesu GS-232A/B or K3NG',
  exampleAddress: '/dev/ttyUSB1',
  options: [
    BAUD_OPTION,
    { name: 'dialect', label: 'Dialect (A and B are detected)', fallback: 'auto', choices: ['auto', 'A', 'B', 'K3NG'] },
    PAUSE_OPTION,
  ],
  // A Yaesu counts on to 450°. Set to start at south, it takes bearings, as K3NG's firmware does wherever its stop is.
  reach: { minDeg: 0, maxDeg: 450 },
  toleranceDeg: 3,
  configure(options, timeoutS) {
    const pauseOn = pauseFrom(options);
    return async (link) => {
      const dialogue = new Dialogue(link);
      const positions = new TextPositions(dialogue, timeoutS);
      let query = 'C2';
      let isDialectA = false;
      let withElevation = false;
      /** Sends `command`, if any, and asks the position: a move has no reply of its own, unless it is refused. */
      const ask = (command = '') => {
        const read = (line: string): SpelledPosition | undefined => {
          if (REFUSAL.test(line))
            throw new InstrumentFault('rejected', `The ${link.name} refused the command ${command || query}.`);
          const reply = parsePosition(line);
          if (reply) isDialectA = !/^AZ/i.test(line);
          return withElevation && reply?.position.elevationDeg === null ? undefined : reply;
        };
        const lead = command ? { text: `${command}\r`, pauseS: pauseOn(link) } : undefined;
        return positions.ask(`${query}\r`, read, { lead });
      };
      const askFraction = (): Promise<number> =>
        dialogue.ask('\\?AZ\r', timeoutS, (line) =>
          REPLY_K3NG.test(line) ? Number(REPLY_K3NG.exec(line)![1]) : undefined,
        );

      const greet = () => retried(GREETING_TRIES, ask);
      // Stray bytes from the port's opening can spoil the first command, so one refusal proves nothing.
      const unlessRefused = (nextQuery: string) => (error: unknown) => {
        if (!isFault(error, 'rejected')) throw error;
        query = nextQuery;
        return greet();
      };
      const first = await greet().catch(unlessRefused('C2')).catch(unlessRefused('C'));
      withElevation = first.elevationDeg !== null;
      const isK3ng = options.text('dialect') === 'K3NG';
      const hasFraction =
        isK3ng &&
        (await askFraction().then(
          () => true,
          () => false,
        ));

      return {
        identity: isK3ng ? 'K3NG' : isDialectA ? 'GS-232A' : 'GS-232B',
        resolutionDeg: 1,
        limits: ONE_TURN,
        elevationLimits: withElevation ? HORIZON_TO_ZENITH : null,
        hardElevationLimits: { minDeg: 0, maxDeg: 180 },
        positionAgeS: positions.ageS,
        async position() {
          const position = await retried(3, ask);
          // K3NG's C2 truncates to whole degrees.
          return hasFraction ? { ...position, azimuthDeg: await retried(3, askFraction) } : position;
        },
        async moveTo(azimuthDeg, elevationDeg) {
          const azimuth = threeDigits(azimuthDeg);
          await ask(elevationDeg === undefined ? `M${azimuth}` : `W${azimuth} ${threeDigits(elevationDeg)}`);
        },
        stop: async () => {
          await retried(3, () => ask('S'));
        },
        close: () => link.close(),
      };
    };
  },
});
