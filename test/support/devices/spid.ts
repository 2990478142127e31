import { send } from './wire.ts';

const rawDigits = (angleDeg) => [...String(Math.round(10 * (360 + angleDeg))).padStart(4, '0')].map(Number);

export const spidReply = (azimuthDeg, elevationDeg, pulses = 2) =>
  String.fromCharCode(0x57, ...rawDigits(azimuthDeg), pulses, ...rawDigits(elevationDeg), pulses, 0x20);

/** Plays a Rot2Prog, or an MD-01, which answers a move too. With `baudRate`, bytes take as long as on that wire. */
export function serveSpid(stream, { azimuth, elevation, md01 = false, pulses = 2, baudRate = Infinity }) {
  const wireMs = (bytes) => (10_000 * bytes) / baudRate;
  const obey = (command) => {
    const kind = command.charCodeAt(11);
    // It applies its own count of pulses, whatever the command says.
    const angleAt = (at) => Number(command.slice(at, at + 4)) / pulses - 360;
    if (kind === 0x0f) [azimuth, elevation].forEach((axis) => axis.stop());
    if (kind === 0x2f) [azimuth, elevation].forEach((axis, i) => axis.moveTo(angleAt(1 + 5 * i)));
    if (kind === 0x2f && !md01) return;
    const counted = [azimuth, elevation].map((axis) => Math.round(axis.shaftDeg * pulses) / pulses);
    setTimeout(send, wireMs(12), stream, spidReply(...counted, pulses));
  };
  let [pending, freeMs] = ['', 0];
  stream.on('data', (bytes) => {
    pending += bytes.toString('latin1');
    for (; pending.length >= 13; pending = pending.slice(13)) {
      freeMs = Math.max(freeMs, performance.now()) + wireMs(13);
      if (pending[0] === 'W' && pending[12] === ' ')
        setTimeout(obey, Math.max(0, freeMs - performance.now()), pending.slice(0, 13));
    }
  });
}
