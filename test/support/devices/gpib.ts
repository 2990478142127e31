import { onLines, send } from './wire.ts';

/**
 * Plays a Prologix adapter, with `instrument` at address 13. Replies wait in the instrument until they are read,
 * beginning with `unread`; each takes `settleMs`, which may be longer than the adapter waits.
 */
export function serveGpib(stream, instrument, { unread, settleMs = 0 } = {}) {
  const state = { held: false };
  const settings = { addr: '5', read_tmo_ms: '500' };
  const replies = unread ? [{ text: unread, readyMs: 0 }] : [];
  let reading;
  onLines(stream, '\n', (line) => {
    clearTimeout(reading);
    const [word, value] = line.slice(2).split(' ');
    if (!line.startsWith('++')) {
      state.held = true;
      const message = line
        .split('\x1b+')
        .map((part) => part.replaceAll('+', ''))
        .join('+');
      const text = settings.addr === '13' && instrument(message);
      if (text) replies.push({ text, readyMs: performance.now() + settleMs });
    } else if (word === 'ver') send(stream, 'Prologix GPIB-ETHERNET Controller version 01.06.06.00\r\n');
    else if (word === 'loc') state.held = false;
    else if (word === 'spoll') send(stream, settings.addr === '13' && '0\r\n');
    else if (word !== 'read') settings[word] = value;
    else if (settings.addr === '13' && replies[0]) {
      const waitMs = Math.max(0, replies[0].readyMs - performance.now());
      if (waitMs <= settings.read_tmo_ms) reading = setTimeout(() => send(stream, replies.shift().text), waitMs);
    }
  });
  return state;
}
