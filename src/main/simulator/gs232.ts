import type { Duplex } from 'node:stream';
import type { MotorAxis } from './axis.ts';

interface Gs232Settings {
  /** AF6SA's WRC answers as an A does, but ends no line. */
  dialect: 'A' | 'B' | 'K3NG' | 'WRC';
  azimuth: MotorAxis;
  elevation: MotorAxis;
  /** K3NG only: moves are ignored for this long after the port opens. */
  bootS?: number;
}

const K3NG_TOLERANCE_DEG = 3;
const MAX_COMMAND_LENGTH = 64;

/** Plays a GS-232 controller on a stream. */
export function serveGs232(stream: Duplex, { dialect, azimuth, elevation, bootS = 5 }: Gs232Settings): void {
  const k3ng = dialect === 'K3NG';
  const readyMs = performance.now() + (k3ng ? bootS * 1000 : 0);
  const done = dialect === 'A' ? '\r' : k3ng ? '\r\n' : '';
  const isA = dialect === 'A' || dialect === 'WRC';
  const ending = dialect === 'WRC' ? '' : '\r\n';
  /** Below the horizon, K3NG puts its two zeros ahead of the sign. */
  const digits = (axis: MotorAxis): string =>
    k3ng && axis.shaftDeg <= -1
      ? `00${Math.trunc(axis.shaftDeg)}`
      : String(k3ng ? Math.trunc(axis.shaftDeg) % 360 : Math.round(axis.shaftDeg)).padStart(3, '0');
  const azimuthText = (): string => `${isA ? '+0' : 'AZ='}${digits(azimuth)}`;
  const elevationText = (): string => `${isA ? '+0' : k3ng ? 'EL=' : '  EL='}${digits(elevation)}`;
  const move = (axis: MotorAxis, targetDeg: number): void => {
    const ignored = performance.now() < readyMs || (k3ng && Math.abs(targetDeg - axis.shaftDeg) < K3NG_TOLERANCE_DEG);
    if (!ignored) axis.moveTo(targetDeg);
  };
  const actions: Record<string, () => void> = {
    S: () => [azimuth, elevation].forEach((axis) => axis.stop()),
    A: () => azimuth.stop(),
    E: () => elevation.stop(),
    R: () => move(azimuth, 450),
    L: () => move(azimuth, 0),
    U: () => move(elevation, 180),
    D: () => move(elevation, 0),
    X: () => {},
  };

  const reply = (command: string): string => {
    if (command === '') return '';
    if (command === 'C') return `${azimuthText()}${ending}`;
    if (command === 'C2') return `${azimuthText()}${elevationText()}${ending}`;
    if (command === '\\?AZ' && k3ng) return `${command}\r\n\\!OKAZ${azimuth.shaftDeg.toFixed(6)}\r\n`;
    const [, onlyAzimuth, bothAzimuth, bothElevation] = /^(?:M(\d{3})|W(\d{3}) (\d{3}))$/.exec(command) ?? [];
    const targetDeg = Number(onlyAzimuth ?? bothAzimuth);
    if (targetDeg <= 450 && Number(bothElevation ?? 0) <= 180) {
      move(azimuth, targetDeg);
      if (bothElevation !== undefined) move(elevation, Number(bothElevation));
      return done;
    }
    // As on the real controller, the first letter is enough to start a motor.
    const action = actions[command.charAt(0)];
    action?.();
    return action ? done : '?>\r\n';
  };

  let pending = '';
  stream.on('data', (bytes: Buffer) => {
    const commands = (pending + bytes.toString('latin1')).split('\r');
    pending = commands.pop()!.slice(-MAX_COMMAND_LENGTH);
    const text = commands.map((command) => reply(command.trim().toUpperCase())).join('');
    if (text !== '') stream.write(text);
  });
}
