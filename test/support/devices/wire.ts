/** Gives each whole line to `take`, one byte a character. */
export function onLines(stream, ending, take) {
  let pending = '';
  stream.on('data', (bytes) => {
    const lines = (pending + bytes.toString('latin1')).split(ending);
    pending = lines.pop();
    lines.forEach((line) => take(line));
  });
}

export const send = (stream, text) => text && stream.writable && stream.write(Buffer.from(text, 'latin1'));

/** Acts every so often, for as long as the stream lives. */
export function every(stream, periodMs, act) {
  const timer = setInterval(act, periodMs);
  stream.on('close', () => clearInterval(timer));
}

/** The `sweep` command of a console, which shows or sets the start, stop and count of points in `state.sweep`. */
export const sweepCommand =
  (state) =>
  (...words) =>
    words.length === 0 ? [state.sweep.join(' ')] : void (state.sweep = words.map(Number));

/** The console of a NanoVNA or tinySA. Each of `commands` takes its arguments and gives lines. */
export function serveShell(stream, commands) {
  onLines(stream, '\r', (line) => {
    const [word, ...words] = line.replaceAll('\n', '').split(' ');
    const output = word === '' ? [] : (commands[word] ?? (() => [`${word}?`]))(...words);
    send(stream, `${[line, ...(Array.isArray(output) ? output : [])].join('\r\n')}\r\nch> `);
  });
}
