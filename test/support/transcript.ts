import { Duplex } from 'node:stream';
import { Options } from '../../src/main/instruments/core/options.ts';
import { linkOver } from '../../src/main/instruments/links/link.ts';

/**
 * A link to a device that expects exactly these [sent, reply] pairs. A reply is text, an array of chunks, or null
 * for none. `leftovers` lists what was expected and not sent, and what was sent and not expected.
 * `cut` splits every reply further. With `hangsUp`, the device is unplugged at the first command after the last pair.
 */
export function transcript(pairs = [], { cut = (reply) => [reply], hangsUp = false } = {}) {
  const script = [...pairs];
  const unexpected = [];
  const push = (chunk) => stream.push(Buffer.from(chunk, 'latin1'));
  const stream = new Duplex({
    read() {},
    write(bytes, _encoding, done) {
      const sent = bytes.toString('latin1');
      if (hangsUp && script.length === 0) stream.destroy();
      else if (script[0]?.[0] !== sent) unexpected.push(sent);
      else for (const chunk of [script.shift()[1] ?? []].flat().flatMap(cut)) setImmediate(push, chunk);
      done();
    },
  });
  const link = linkOver(
    { stream, baudRate: 9600, close: async () => void stream.destroy() },
    'device on COM9',
    () => {},
  );
  return {
    push,
    open: (driver, options = {}) => driver.configure(new Options(driver, options))(link),
    close: () => link.close(),
    leftovers: () => [...script.map(([sent]) => sent), ...unexpected],
  };
}

/** Splits text into chunks of these sizes, over and over. */
export const inChunks = (sizes) => (text) => {
  const chunks = [];
  for (let at = 0; at < text.length; at += chunks.at(-1).length)
    chunks.push(text.slice(at, at + sizes[chunks.length % sizes.length]));
  return chunks;
};

/** Plays a whole transcript to a polled meter, and tells what the meter made of it. */
export async function played(driver, options, pairs, cut) {
  const device = transcript(pairs, { cut, hangsUp: true });
  const meter = await device.open(driver, options);
  const heard = { meter, readings: [meter.latest], rejected: [], faults: [], beyondRange: 0 };
  meter
    .on('reading', (reading) => heard.readings.push(reading))
    .on('rejected', (reason) => heard.rejected.push(reason))
    .on('beyondRange', () => heard.beyondRange++);
  await new Promise((resolve) => {
    meter.on('fault', (fault) => (fault.kind === 'disconnected' ? resolve() : heard.faults.push(fault)));
  });
  await meter.close();
  const levelsDbm = heard.readings.map(({ powerDbm }) => Number(powerDbm.toFixed(3)));
  return { ...heard, levelsDbm, leftovers: device.leftovers() };
}
