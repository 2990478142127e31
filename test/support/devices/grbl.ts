import { every, send } from './wire.ts';

export const GRBL_BANNER = "\r\nGrbl 1.1h ['$' for help]\r\n";
const STEPS_PER_UNIT = 80;
const WORK_OFFSET = 3;

/** Plays GRBL 1.1, whose X turns `azimuth`. Jogs queue up, and a reset counts from wherever the table stands. */
export function serveGrbl(stream, { azimuth, degPerUnit = 1, jogState = 'Jog', alarmed = false }) {
  let zeroDeg = azimuth.shaftDeg;
  let jogsDeg = [];
  let line = '';
  const advance = () => {
    while (!azimuth.driven && jogsDeg.length > 0) azimuth.moveTo(jogsDeg.shift());
  };
  const cancel = () => {
    jogsDeg = [];
    azimuth.stop();
  };
  const reset = (banner = GRBL_BANNER) => {
    cancel();
    zeroDeg = azimuth.shaftDeg;
    alarmed = false;
    send(stream, banner);
  };
  const reply = () => {
    if (line === '$$') return `$1=255\r\n$13=0\r\n$100=${STEPS_PER_UNIT}.000\r\nok`;
    const [, machine, target] = /^\$J=G21 G90 (G53 )?X(-?[\d.]+) F[\d.]+$/.exec(line) ?? [];
    if (target === undefined) return line === '' ? 'ok' : 'error:20';
    const steps = Math.round((Number(target) + (machine ? 0 : WORK_OFFSET)) * STEPS_PER_UNIT);
    jogsDeg.push(zeroDeg + (steps / STEPS_PER_UNIT) * degPerUnit);
    return 'ok';
  };
  stream.on('data', (bytes) => {
    for (const character of bytes.toString('latin1')) {
      if (alarmed && character !== '\x18') continue;
      advance();
      if (character === '?') {
        const state = azimuth.driven ? jogState : 'Idle';
        const units = (azimuth.shaftDeg - zeroDeg) / degPerUnit;
        send(stream, `<${state}|MPos:${units.toFixed(3)},0.000,0.000|FS:0,0>\r\n`);
      } else if (character === '\x85') cancel();
      else if (character === '\x18') reset();
      else if (character !== '\n' && character !== '\r') line += character;
      else {
        send(stream, `${reply()}\r\n`);
        line = '';
      }
    }
    advance();
  });
  every(stream, 5, advance);
  if (!alarmed) reset();
  /** As in protocol.c, it then waits for a reset, and for nothing else. */
  const hitLimit = () => {
    cancel();
    alarmed = true;
    send(stream, 'ALARM:1\r\n[MSG:Reset to continue]\r\n');
  };
  return { reset, hitLimit };
}
