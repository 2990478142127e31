import { parseDecimal } from '../../../shared/base/text.ts';
import { InstrumentFault, isFault, retried, type FaultKind } from '../core/fault.ts';
import { Dialogue } from '../links/dialogue.ts';
import { rotatorDriver } from './mounting.ts';

const OUT_OF_RANGE: [FaultKind, string] = ['rejected', 'the target is out of its range'];
const CODES: Record<string, [FaultKind, string]> = {
  '-1': OUT_OF_RANGE,
  '-21': OUT_OF_RANGE,
  '-2': ['rejected', 'its configuration is wrong'],
  '-4': ['rejected', 'this model does not have the command'],
  '-5': ['silent', "the controller does not answer it; check the cable, and rotctld's port and baud rate"],
  '-6': ['rejected', 'it has lost the serial port of the controller'],
  '-8': ['garbled', "it does not understand the controller; check rotctld's model and baud rate"],
  '-9': ['rejected', 'the controller refused'],
  '-11': ['rejected', 'this model does not have the command'],
};

/** The value of the first line that has one of these labels. */
function field(lines: string[], ...labels: string[]): string | undefined {
  const line = lines.find((text) => labels.some((label) => text.startsWith(label)));
  return line?.replace(/^[^:=]*[:=]/, '').trim();
}

const numberField = (lines: string[], ...labels: string[]): number | null =>
  parseDecimal(field(lines, ...labels) ?? '');

export const rotctldDriver = rotatorDriver({
  name: 'rotctld',
  label: "Hamlib's rotctld",
  exampleAddress: 'localhost:4533',
  options: [{ name: 'resolution', label: 'Smallest step (°)', fallback: '0.1' }],
  reach: { minDeg: -720, maxDeg: 720 },
  toleranceDeg: 3,
  configure(options, timeoutS) {
    const resolutionDeg = options.number('resolution', 0.01, 10);
    return async (link) => {
      const dialogue = new Dialogue(link);
      /** With '+', a reply opens with the command's name and closes with RPRT, so a late one is told apart. */
      const ask = (command: string, name: string): Promise<string[]> => {
        let lines: string[] | undefined;
        return dialogue.ask(`+${command}\n`, timeoutS, (line) => {
          if (line.startsWith(`${name}:`)) lines = [];
          const code = /^RPRT (-?\d+)$/.exec(line)?.[1];
          if (code === undefined && lines && lines.length < 100) lines.push(line);
          if (code === undefined || !lines) return undefined;
          if (code === '0') return lines;
          const [kind, cause] = CODES[code] ?? ['rejected', 'it failed'];
          throw new InstrumentFault(kind, `The ${link.name} answered ${name} with error ${code}: ${cause}.`);
        });
      };
      const optional = (command: string, name: string): Promise<string[]> =>
        ask(command, name).catch((error: unknown) => (isFault(error, 'disconnected') ? Promise.reject(error) : []));

      const position = (): Promise<{ azimuthDeg: number; elevationDeg: number }> =>
        retried(3, async () => {
          const lines = await ask('p', 'get_pos');
          const azimuthDeg = numberField(lines, 'Azimuth');
          const elevationDeg = numberField(lines, 'Elevation');
          if (azimuthDeg === null || elevationDeg === null)
            throw new InstrumentFault('garbled', `The ${link.name} gave a garbled position.`);
          return { azimuthDeg, elevationDeg };
        });

      const first = await position();
      const state = await optional('\\dump_state', 'dump_state');
      const ownMinDeg = numberField(state, 'Minimum Azimuth', 'min_az');
      const ownMaxDeg = numberField(state, 'Maximum Azimuth', 'max_az');
      const lowestDeg = numberField(state, 'Minimum Elevation', 'min_el') ?? 0;
      const highestDeg = numberField(state, 'Maximum Elevation', 'max_el') ?? 90;

      const lift = { minDeg: lowestDeg, maxDeg: highestDeg };
      return {
        resolutionDeg,
        identity: field(await optional('_', 'get_info'), 'Info') || 'rotctld',
        limits: { minDeg: ownMinDeg ?? 0, maxDeg: ownMaxDeg ?? 360 },
        hardLimits: { minDeg: ownMinDeg ?? -Infinity, maxDeg: ownMaxDeg ?? Infinity },
        elevationLimits: highestDeg > lowestDeg ? lift : null,
        hardElevationLimits: lift,
        firstElevationDeg: first.elevationDeg,
        position,
        async moveTo(azimuthDeg, elevationDeg = first.elevationDeg) {
          // A mount that rests just beyond its limit would have every move refused.
          const allowedDeg = Math.min(highestDeg, Math.max(lowestDeg, elevationDeg));
          await ask(`P ${azimuthDeg.toFixed(2)} ${allowedDeg.toFixed(2)}`, 'set_pos');
        },
        stop: async () => void (await retried(3, () => ask('S', 'stop'))),
        close: () => link.close(),
      };
    };
  },
});
