import { onLines, send } from './wire.ts';

/**
 * Plays a controller of the DCU-1 family, after Hamlib's rotorez.c. Only the RT-21 knows tenths, and pads them with a
 * space. A Rotor-EZ puts its semicolon first, and a DCU-3 stops only at its own command.
 */
export function serveDcu1(stream, { azimuth, model = 'RT-21' }) {
  let targetDeg;
  onLines(stream, ';', (command) => {
    const whole = String(Math.round(azimuth.shaftDeg)).padStart(3, '0');
    const [, angle, now] = (model === 'RT-21' ? /^AP1(\d{3}(?:\.\d)?)(\r)?$/ : /^AP1(\d{3})$/).exec(command) ?? [];
    if (angle) targetDeg = Number(angle) % 360;
    if (now || command === 'AM1') azimuth.moveTo(targetDeg);
    else if (command === 'AI1') send(stream, model === 'Rotor-EZ' ? `;${whole}` : `${whole};`);
    else if (command === 'BI1' && model === 'RT-21') send(stream, `${azimuth.shaftDeg.toFixed(1).padStart(4)};`);
    else if (command === (model === 'DCU-3' ? 'AS1' : '')) azimuth.stop();
    else if (!angle && model === 'Rotor-EZ') send(stream, 'C2000 IDIOM V1.4S ');
  });
}
