import { onLines, send } from './wire.ts';

/** Plays an EasyComm II controller, which answers "AZ EL" on one line as well as each alone. K3NG's `ending` is a space. */
export function serveEasyComm(stream, { azimuth, elevation, ending = '\n' }) {
  const axes = { AZ: azimuth, EL: elevation };
  const stops = { SA: azimuth, SE: elevation };
  onLines(stream, /[\r\n]/, (line) => {
    const replies = line.split(' ').flatMap((token) => {
      const name = token.slice(0, 2);
      const value = token.slice(2);
      stops[name]?.stop();
      if (value) axes[name]?.moveTo(Number(value));
      return axes[name] && !value ? `${name}${axes[name].shaftDeg.toFixed(1)}` : [];
    });
    if (replies.length > 0) send(stream, `${replies.join(' ')}${ending}`);
  });
}
