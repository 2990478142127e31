import { onLines, send } from './wire.ts';

const SAMPLES = 500;

/**
 * Plays an RF Power Meter V5 that was left with an offset of 10 dB, and is quiet until it is given a rate. It stores 500
 * samples over `captureMs`, and then sends them in several packets.
 */
export function serveRfPowerV5(stream, levelDbm, { captureMs = 60 } = {}) {
  const state = { setting: '0100+10.0' };
  let streams = false;
  let answer = '';
  onLines(stream, '\r\n', (command) => {
    streams ||= /^K\d\d$/.test(command);
    if (command === 'Read') answer = `R${state.setting}A`;
    if (/^A\d{4}[+-]\d\d\.\d$/.test(command)) state.setting = command.slice(1);
  });
  const record = (atMs, setting) => {
    const tenths = Math.round(10 * (levelDbm(setting.slice(0, 4) * 1e6, atMs) + Number(setting.slice(4))));
    return `${tenths < 0 ? '-' : '+'}${String(Math.abs(tenths)).padStart(3, '0')}05623u`;
  };
  const sendPackets = (text) => {
    send(stream, text.slice(0, 2048));
    if (text.length > 2048) setTimeout(() => sendPackets(text.slice(2048)), 1);
    else if (stream.writable) capture();
  };
  function capture() {
    const startMs = performance.now();
    const { setting } = state;
    setTimeout(() => {
      const eachMs = (performance.now() - startMs) / SAMPLES;
      const records = Array.from({ length: SAMPLES }, (_, i) => record(startMs + i * eachMs, setting));
      sendPackets(streams ? answer + records.join('') : '');
      answer = '';
    }, captureMs).unref();
  }
  capture();
  return state;
}
