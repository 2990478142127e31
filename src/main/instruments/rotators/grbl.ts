import { InputError } from '../../../shared/base/errors.ts';
import { advised, InstrumentFault, isFault, retried } from '../core/fault.ts';
import { baudOption, yesNoOption } from '../links/driver.ts';
import type { Link } from '../links/link.ts';
import { GrblBoard, type GrblStatus } from './grbl-board.ts';
import { GREETING_TRIES, rotatorDriver, type Controller } from './mounting.ts';

const AXES = ['X', 'Y', 'Z'];
const MM_PER_INCH = 25.4;
const ALWAYS_HOLD = 255;
const FINEST_DEG = 0.01;

interface Settings {
  axis: string;
  degPerUnit: number;
  speedDegPerS: number;
  unlock: boolean;
  timeoutS: number;
}

/** The board's numbered settings. They are only read: writing one would change its EEPROM. */
async function readSettings(board: GrblBoard): Promise<Map<number, number>> {
  const read = (): Promise<string[]> => retried(3, () => board.command('$$'));
  // Stray bytes from the port's opening can spoil the first line.
  const lines = await read().catch((error: unknown) => (isFault(error, 'rejected') ? read() : Promise.reject(error)));
  const pairs = lines.map((line) => /^\$(\d+)=(\d+(?:\.\d+)?)/.exec(line)).filter((match) => match !== null);
  return new Map(pairs.map(([, key, value]) => [Number(key), Number(value)]));
}

/** FluidNC reports a jog as Run. */
const isMoving = (state: string): boolean => state === 'Jog' || state === 'Run';

function checkState(name: string, { state }: GrblStatus): void {
  if (state === 'Idle' || isMoving(state)) return;
  const cure =
    state === 'Alarm'
      ? 'Check its limit switches, then home it, or connect with unlock=yes to count from where it stands'
      : 'Release its hold or door switch, or reset it';
  throw new InstrumentFault('rejected', `The ${name} is locked, in the state ${state}. ${cure}.`);
}

async function greet(link: Link, { axis, degPerUnit, speedDegPerS, unlock, timeoutS }: Settings): Promise<Controller> {
  const board = new GrblBoard(link, timeoutS);
  let first = await board
    .status(GREETING_TRIES)
    .catch(async (error: unknown) => {
      if (!unlock || !isFault(error, 'silent')) throw error;
      await board.reset();
      return board.status(GREETING_TRIES);
    })
    .catch(advised('silent', 'After a limit switch it is silent until it is reset, which the option unlock does.'));
  const restartsAtGreeting = board.restarts;
  // A jog outlives the connection that ordered it.
  if (isMoving(first.state)) first = await board.halt();
  const settings = await readSettings(board);
  if (first.state === 'Alarm' && unlock) {
    await board.command('$X');
    first = await board.status();
  }
  checkState(link.name, first);

  const index = AXES.indexOf(axis);
  const reportedDeg = degPerUnit * (settings.get(13) === 1 ? MM_PER_INCH : 1);
  const stepsPerUnit = settings.get(100 + index);
  const stepDeg = stepsPerUnit ? Math.abs(degPerUnit) / stepsPerUnit : FINEST_DEG;
  // A whole number of steps, and coarse enough to show in the last decimal of a report.
  const resolutionDeg = stepDeg * Math.ceil(Math.max(FINEST_DEG, 0.004 * Math.abs(degPerUnit)) / stepDeg - 1e-9);
  const angleOf = ({ coordinates }: GrblStatus): number => coordinates[index]! * reportedDeg;

  let lastDeg = angleOf(first);
  /** Of the jog under way. */
  let targetDeg: number | undefined;
  let expectsZero = false;
  let jumpedToZero = false;
  let orders = 0;
  const checkZero = (): void => {
    if (board.restarts === restartsAtGreeting && !jumpedToZero) return;
    const cure = 'Check its power, turn the table back to its zero mark by hand, and connect again';
    throw new InstrumentFault('reset', `The ${link.name} was reset, and has lost its zero. ${cure}.`);
  };
  const follow = (status: GrblStatus): void => {
    const angleDeg = angleOf(status);
    // This is all that shows of a reset whose banner was lost.
    jumpedToZero ||= status.state === 'Idle' && angleDeg === 0 && lastDeg !== 0 && !expectsZero;
    if (angleDeg === 0 && status.state === 'Idle') expectsZero = false;
    lastDeg = angleDeg;
    if (status.state === 'Idle' && Math.abs(angleDeg - (targetDeg ?? NaN)) <= resolutionDeg) targetDeg = undefined;
  };
  const halt = async (): Promise<void> => {
    follow(await board.halt());
    targetDeg = undefined;
  };

  return {
    identity: `GRBL, axis ${axis}, ${degPerUnit}° a unit`,
    resolutionDeg,
    limits: { minDeg: -180, maxDeg: 180 },
    elevationLimits: null,
    positionIsCounted: true,
    warnings:
      (settings.get(1) ?? ALWAYS_HOLD) === ALWAYS_HOLD
        ? []
        : [
            'GRBL releases its motor after each move, so a cable can turn the table unnoticed. Set $1=255 on the board.',
          ],
    async position() {
      checkZero();
      // A reset can swallow the question, and is then the cause to name.
      const status = await board.status().finally(checkZero);
      follow(status);
      checkZero();
      checkState(link.name, status);
      return { azimuthDeg: lastDeg, elevationDeg: null };
    },
    async moveTo(azimuthDeg) {
      const order = ++orders;
      // Jogs queue up. One that carries on in the same direction may; any other has to replace the one under way.
      if (targetDeg !== undefined && (azimuthDeg - targetDeg) * (targetDeg - lastDeg) < 0) await halt();
      checkZero();
      if (order !== orders) return;
      targetDeg = azimuthDeg;
      expectsZero = Math.abs(azimuthDeg) <= stepDeg;
      const unitsPerMinute = Number(Math.abs((60 * speedDegPerS) / degPerUnit).toFixed(3));
      // The target is in the coordinates of the reports, so no work offset comes between them.
      const frame = first.isMachine ? 'G53 ' : '';
      await board.command(`$J=G21 G90 ${frame}${axis}${(azimuthDeg / degPerUnit).toFixed(4)} F${unitsPerMinute}`);
    },
    stop() {
      orders++;
      return halt().catch((error: unknown) => (board.isAlarm(error) ? undefined : Promise.reject(error)));
    },
    close: () => link.close(),
  };
}

export const grblDriver = rotatorDriver({
  name: 'grbl',
  label: 'GRBL 1.1 turntable',
  exampleAddress: '/dev/ttyUSB1',
  options: [
    baudOption(115_200),
    { name: 'axis', label: 'Axis', fallback: 'X', choices: AXES },
    { name: 'scale', label: 'Degrees per GRBL unit (negative reverses)', fallback: '1' },
    { name: 'speed', label: 'Speed (°/s)', fallback: '10' },
    yesNoOption('unlock', 'Unlock a board that waits to be homed'),
  ],
  reach: { minDeg: -720, maxDeg: 720 },
  toleranceDeg: 0.1,
  configure(options, timeoutS) {
    const degPerUnit = options.number('scale', -360, 360);
    if (Math.abs(degPerUnit) < 1e-4) throw new InputError('The option scale cannot be 0.');
    const speedDegPerS = options.number('speed', 0.05, 360);
    const settings = {
      axis: options.text('axis')!,
      degPerUnit,
      speedDegPerS,
      unlock: options.isYes('unlock'),
      timeoutS,
    };
    return (link) => greet(link, settings);
  },
});
