import { send } from './wire.ts';

const BUFFER_BYTES = 63;
const TAKING_CHARGE_MS = 180;
/** To hand one message to a slow instrument. */
const MESSAGE_MS = 3;

/**
 * Plays an AR488 on an Uno, after AR488.ino and AR488_GPIBbus.cpp, with `instrument` at address 13. It does one thing at
 * a time, and meanwhile keeps 63 bytes and loses the rest. The last user left it reading by itself, with a byte appended.
 * A reply takes `settleMs`, and is passed on byte by byte, so that its last may come `lastByteMs` after the rest.
 */
export function serveAr488(stream, instrument, habits = {}) {
  const { version = '0.53.04', assertsEoi = true, answersPoll = assertsEoi, unread } = habits;
  const { settleMs = 0, lastByteMs = 0 } = habits;
  const state = { held: false, lostBytes: 0, waitedReads: 0 };
  const settings = { addr: '5', auto: '1', eoi: '0', eor: '1', eot_enable: '1', read_tmo_ms: '1200' };
  const replies = unread ? [unread] : [];
  let buffer = '';
  let line = '';
  let busy = false;
  let readyMs = 0;
  const occupy = (ms, then) => {
    busy = true;
    setTimeout(() => {
      busy = false;
      then?.();
      work();
    }, ms);
  };
  const read = (argument) => {
    const address = version >= '0.53' && /^\d+$/.test(argument) ? argument : settings.addr;
    const waitMs = Math.ceil(readyMs - performance.now());
    if (waitMs > Number(settings.read_tmo_ms)) return occupy(Number(settings.read_tmo_ms));
    if (waitMs > 0) return occupy(waitMs, () => read(argument));
    const reply = address === '13' && replies.shift();
    if (reply && lastByteMs > 0) {
      send(stream, reply.slice(0, -1));
      return occupy(lastByteMs, () => send(stream, reply.at(-1)));
    }
    if (reply) send(stream, reply + (settings.eot_enable === '1' ? '#' : ''));
    const waitsForEoi = argument === 'eoi' || settings.eoi === '1';
    if (reply && (waitsForEoi ? assertsEoi : settings.eor === '0')) return;
    if (reply) state.waitedReads++;
    occupy(Number(settings.read_tmo_ms));
  };
  const obey = (text) => {
    if (!text.startsWith('++')) {
      state.held = true;
      const reply = settings.addr === '13' && instrument(text.replaceAll('\x1b+', '+'));
      if (reply) replies.push(reply);
      if (reply) readyMs = performance.now() + settleMs;
      return settings.auto === '1' ? read() : occupy(MESSAGE_MS);
    }
    const [word, value] = text.slice(2).split(' ');
    if (word === 'ver') send(stream, `AR488 GPIB controller, ver. ${version}, 13/04/2025\r\n`);
    else if (word === 'mode') occupy(TAKING_CHARGE_MS);
    else if (word === 'read') read(value);
    else if (word === 'spoll' && answersPoll && settings.addr === '13') send(stream, '0\r\n');
    else if (word === 'spoll') occupy(Number(settings.read_tmo_ms));
    else if (word === 'loc') state.held = false;
    else if (word in settings || word === 'eos') settings[word] = value;
    else send(stream, 'Unrecognized command\r\n');
  };
  const take = (character) => {
    if (character !== '\n') {
      line += character;
      return;
    }
    const text = line;
    line = '';
    if (text) obey(text);
  };
  function work() {
    for (; buffer !== ''; buffer = buffer.slice(1)) {
      if (busy) return;
      take(buffer[0]);
    }
  }
  stream.on('data', (bytes) => {
    for (const character of bytes.toString('latin1')) {
      if (!busy) take(character);
      else if (buffer.length < BUFFER_BYTES) buffer += character;
      else state.lostBytes++;
    }
  });
  return state;
}
