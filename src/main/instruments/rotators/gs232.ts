import type { Position } from '../../../shared/records/api.ts';
import { InstrumentFault, isFault, retried } from '../core/fault.ts';
import { Dialogue } from '../links/dialogue.ts';
import { BAUD_OPTION } from '../links/driver.ts';
import { GREETING_TRIES, HORIZON_TO_ZENITH, ONE_TURN, rotatorDriver } from './mounting.ts';

// The digit counts are exact, so that a reply which lost a digit is not taken for another angle.
const REPLY_A = /^\+0(\d{3})(?:\s*\+0(\d{3}))?$/;
const REPLY_B = /^AZ=(\d{3})(?:\s*EL=(-?\d{3}))?$/;
const REPLY_K3NG = /\\!OKAZ(\d{1,3}\.\d+)$/;
const REFUSAL = /^\?\s*>$/;

const threeDigits = (angleDeg: number): string => String(Math.round(angleDeg)).padStart(3, '0');

function parsePosition(line: string): Position | undefined {
  const [, azimuth, elevation] = REPLY_A.exec(line) ?? REPLY_B.exec(line) ?? [];
  if (azimuth === undefined || Number(azimuth) > 450) return undefined;
  return { azimuthDeg: Number(azimuth), elevationDeg: elevation === undefined ? null : Number(elevation) };
}

export const gs232Driver = rotatorDriver({
  name: 'gs232',
  label: 'Yaesu GS-232A/B or K3NG',
  exampleAddress: '/dev/ttyUSB1',
  options: [
    BAUD_OPTION,
    { name: 'dialect', label: 'Dialect (A and B are detected)', fallback: 'auto', choices: ['auto', 'A', 'B', 'K3NG'] },
  ],
  reach: { minDeg: 0, maxDeg: 630 },
  toleranceDeg: 3,
  configure(options, timeoutS) {
    return async (link) => {
      const dialogue = new Dialogue(link);
      /** Sends `command`, if any, and then `query`: a move has no reply of its own, unless it is refused. */
      const ask = (query: string, command = ''): Promise<{ position: Position; line: string }> =>
        dialogue.ask(`${command && `${command}\r`}${query}\r`, timeoutS, (line) => {
          if (REFUSAL.test(line))
            throw new InstrumentFault('rejected', `The ${link.name} refused the command ${command || query}.`);
          const position = parsePosition(line);
          return position && { position, line };
        });
      const askFraction = (): Promise<number> =>
        dialogue.ask('\\?AZ\r', timeoutS, (line) =>
          REPLY_K3NG.test(line) ? Number(REPLY_K3NG.exec(line)![1]) : undefined,
        );

      let query = 'C2';
      const greet = (): ReturnType<typeof ask> => retried(GREETING_TRIES, () => ask(query));
      // Stray bytes from the port's opening can spoil the first command, so one refusal proves nothing.
      const unlessRefused = (next: () => ReturnType<typeof ask>) => (error: unknown) =>
        isFault(error, 'rejected') ? next() : Promise.reject(error);
      const first = await greet()
        .catch(unlessRefused(greet))
        .catch(unlessRefused(() => ask((query = 'C'))));
      const isK3ng = options.text('dialect') === 'K3NG';
      const hasFraction =
        isK3ng &&
        (await askFraction().then(
          () => true,
          () => false,
        ));

      return {
        identity: isK3ng ? 'K3NG' : first.line.startsWith('+') ? 'GS-232A' : 'GS-232B',
        resolutionDeg: 1,
        limits: ONE_TURN,
        elevationLimits: first.position.elevationDeg === null ? null : HORIZON_TO_ZENITH,
        hardElevationLimits: { minDeg: 0, maxDeg: 180 },
        async position() {
          const { position } = await retried(3, () => ask(query));
          // K3NG's C2 truncates to whole degrees.
          return hasFraction ? { ...position, azimuthDeg: await retried(3, askFraction) } : position;
        },
        async moveTo(azimuthDeg, elevationDeg) {
          const azimuth = threeDigits(azimuthDeg);
          const command = elevationDeg === undefined ? `M${azimuth}` : `W${azimuth} ${threeDigits(elevationDeg)}`;
          await ask(query, command);
        },
        stop: async () => void (await retried(3, () => ask(query, 'S'))),
        close: () => link.close(),
      };
    };
  },
});
