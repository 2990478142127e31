import { createInterface } from 'node:readline';
import type { Duplex } from 'node:stream';
import type { MotorAxis } from './axis.ts';

const MIN_AZIMUTH_DEG = -180;
const MAX_AZIMUTH_DEG = 450;
const MIN_ELEVATION_DEG = -20;
const MAX_ELEVATION_DEG = 90;

/** Plays the extended protocol of Hamlib's rotctld on a stream. Like the real one, it ignores what it does not know. */
export function serveRotctld(stream: Duplex, azimuth: MotorAxis, elevation: MotorAxis): void {
  const moveTo = (azimuthDeg: number, elevationDeg: number): number => {
    if (!(azimuthDeg >= MIN_AZIMUTH_DEG && azimuthDeg <= MAX_AZIMUTH_DEG)) return -1;
    if (!(elevationDeg >= MIN_ELEVATION_DEG && elevationDeg <= MAX_ELEVATION_DEG)) return -1;
    azimuth.moveTo(azimuthDeg);
    elevation.moveTo(elevationDeg);
    return 0;
  };
  const reply = (command: string | undefined, values: string[]): string | undefined => {
    switch (command) {
      case '+p':
        return `get_pos:\nAzimuth: ${azimuth.shaftDeg.toFixed(2)}\nElevation: ${elevation.shaftDeg.toFixed(2)}\nRPRT 0`;
      case '+P':
        return `set_pos: ${values.join(' ')}\nRPRT ${moveTo(Number(values[0]), Number(values[1]))}`;
      case '+S':
        for (const axis of [azimuth, elevation]) axis.stop();
        return 'stop:\nRPRT 0';
      case '+_':
        return 'get_info:\nInfo: Virtual az/el mount\nRPRT 0';
      case '+\\dump_state':
        return `dump_state:\nMinimum Azimuth: ${MIN_AZIMUTH_DEG}\nMaximum Azimuth: ${MAX_AZIMUTH_DEG}\nMinimum Elevation: ${MIN_ELEVATION_DEG}\nMaximum Elevation: ${MAX_ELEVATION_DEG}\nRPRT 0`;
      default:
        return undefined;
    }
  };
  createInterface({ input: stream })
    .on('error', () => stream.destroy())
    .on('line', (line) => {
      const [command, ...values] = line.trim().split(/\s+/);
      const text = reply(command, values);
      if (text !== undefined) stream.write(`${text}\n`);
    });
}
