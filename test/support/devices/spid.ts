import { send } from './wire.ts';

const rawDigits = (angleDeg) => [...String(Math.round(10 * (360 + angleDeg))).padStart(4, '0')].map(Number);

export const spidReply = (azimuthDeg, elevationDeg, pulses = 2) =>
  String.fromCharCode(0x57, ...rawDigits(azimuthDeg), pulses, ...rawDigits(elevationDeg), pulses, 0x20);

const hundredths = (angleDeg) => [...String(Math.round(100 * (360 + angleDeg)))].map(Number);

/**
 * Plays a Rot2Prog, or an MD-01, which answers a move too. At rest, an MD-01 answers a stop with its X frame, as the
 * SALSA telescopes' notes on the protocol say.
 * With `baudRate`, bytes take as long as on that wire.
 */
export function serveSpid(stream, { azimuth, elevation, md01 = false, pulses = 2, baudRate = Infinity }) {
  const wireMs = (bytes) => (10_000 * bytes) / baudRate;
  const answer = (frame) => setTimeout(() => send(stream, frame), wireMs(12));
  const obey = (command) => {
    const kind = command.charCodeAt(11);
    // It applies its own count of pulses, whatever the command says.
    const angleAt = (at) => Number(command.slice(at, at + 4)) / pulses - 360;
    if (kind === 0x0f && md01 && !azimuth.driven && !elevation.driven) {
      const frame = String.fromCharCode(0x58, ...hundredths(azimuth.shaftDeg), ...hundredths(elevation.shaftDeg), 0x20);
      return answer(frame);
    }
    if (kind === 0x0f) [azimuth, elevation].forEach((axis) => axis.stop());
    if (kind === 0x2f) [azimuth, elevation].forEach((axis, i) => axis.moveTo(angleAt(1 + 5 * i)));
    if (kind === 0x2f && !md01) return;
    const counted = [azimuth, elevation].map((axis) => Math.round(axis.shaftDeg * pulses) / pulses);
    answer(spidReply(...counted, pulses));
  };
  let pending = '';
  let freeMs = 0;
  stream.on('data', (bytes) => {
    pending += bytes.toString('latin1');
    for (; pending.length >= 13; pending = pending.slice(13)) {
      freeMs = Math.max(freeMs, performance.now()) + wireMs(13);
      const command = pending.slice(0, 13);
      if (command[0] === 'W' && command[12] === ' ') setTimeout(() => obey(command), freeMs - performance.now());
    }
  });
}
