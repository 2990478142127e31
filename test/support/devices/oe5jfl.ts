import { send } from './wire.ts';

const MOON_DEG = [250, 40];
const SECOND_STORED_DEG = [300, 60];

/**
 * Plays an OE5JFL controller, after the last page of its manual. It was left with the Moon as its target and a position
 * of the user's stored. `storedBias` is what a firmware would take off the stored elevation; `loses` picks commands to miss,
 * and `garbles` changes them. `firstTarget` is the Moon's number: 0 in the manual's table, and 1 in its example.
 */
export function serveOe5jfl(stream, habits) {
  const { azimuth, elevation, automatic = false, storedBias = 0, firstTarget = 0 } = habits;
  const { loses = () => false, garbles = (command) => command } = habits;
  const state = { automatic, stored: { d: 0, e: 1800, f: 850 }, commands: [] };
  const { stored } = state;
  const targetDeg = () =>
    ({ 9: SECOND_STORED_DEG, 10: [stored.e / 10, (stored.f - storedBias) / 10] })[stored.d - firstTarget] ?? MOON_DEG;
  const drive = () =>
    [azimuth, elevation].forEach((axis, i) => (state.automatic ? axis.moveTo(targetDeg()[i]) : axis.stop()));
  const readable = () => ({
    ...stored,
    a: 100,
    b: 100,
    o: 10 * azimuth.shaftDeg,
    p: 10 * elevation.shaftDeg + 900,
    q: 10 * targetDeg()[0],
    r: 10 * targetDeg()[1] + 900,
    t: 32 + (state.automatic ? 16 : 0) + (azimuth.driven ? 1 : 0),
  });
  let pending = '';
  stream.on('data', (bytes) => {
    pending += bytes.toString('latin1');
    for (let command; (command = /^(?:\?[a-z]|![rst]|![a-z]\d{4})/.exec(pending)?.[0]);) {
      pending = pending.slice(command.length);
      state.commands.push(command);
      if (loses(command)) continue;
      if (command[0] === '?') send(stream, String(Math.round(readable()[command[1]])).padStart(4, '0'));
      else if (command === '!t') state.automatic = !state.automatic;
      else stored[command[1]] = Number(garbles(command).slice(2));
      drive();
    }
  });
  drive();
  return state;
}
