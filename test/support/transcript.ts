import { Duplex } from 'node:stream';
import { linkOver } from '../../src/main/instruments/links/link.ts';
import { Options } from '../../src/main/instruments/options.ts';

/**
 * A link to a device that expects exactly these [sent, reply] pairs. A reply is text, an array of chunks, or null
 * for none. `leftovers` lists what was expected and not sent, and what was sent and not expected.
 */
export function transcript(pairs = []) {
  const script = [...pairs];
  const unexpected = [];
  const push = (chunk) => stream.push(Buffer.from(chunk, 'latin1'));
  const stream = new Duplex({
    read() {},
    write(bytes, _encoding, done) {
      const sent = bytes.toString('latin1');
      if (script[0]?.[0] !== sent) unexpected.push(sent);
      else for (const chunk of [script.shift()[1] ?? []].flat()) setImmediate(push, chunk);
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
