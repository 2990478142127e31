import { converter, encode, heardAt, synthesizer } from './signals.ts';

const BLOCK_SAMPLES = 2048;
export const dataMessage = (bytes) => Buffer.concat([Buffer.from([0, 0x80]), bytes]);

/**
 * An SDR-IQ that was left streaming, on any duplex stream. `sceneAt()` gives the levels at 0 dB RF and 12 dB IF gain.
 * `overloaded` makes it report so, and `cutBytes` shortens its next block.
 */
export function serveSdrIq(stream, sceneAt) {
  const radio = {
    centerHz: 7e6,
    rateHz: 37_793,
    rfGainDb: -20,
    ifGainDb: 0,
    running: true,
    overloaded: false,
    cutBytes: 0,
  };
  let next = synthesizer(radio.rateHz, 5);
  stream.write(Buffer.alloc(1001, 0x80));
  const stop = converter(
    () => radio.rateHz,
    BLOCK_SAMPLES,
    () => {
      if (!radio.running || !stream.writable) return;
      const scene = heardAt(radio.centerHz, radio.rfGainDb + radio.ifGainDb - 12, sceneAt());
      if (radio.overloaded) stream.write(Buffer.from([5, 0x20, 5, 0, 0x20]));
      stream.write(dataMessage(encode(next(BLOCK_SAMPLES, scene), 'ci16_le').subarray(radio.cutBytes)));
      radio.cutBytes = 0;
    },
  );
  const obey = (message) => {
    const item = message.readUInt16LE(2);
    if (item === 1) return Buffer.from('\x0b\0\x01\0SDR-IQ\0', 'latin1');
    if (item === 0xb8 && radio.running) return Buffer.from([2, 0]);
    if (item === 0xb8) next = synthesizer((radio.rateHz = message.readUInt32LE(5)), 6);
    if (item === 0x18) radio.running = message[5] === 2;
    if (item === 0x20) radio.centerHz = message.readUInt32LE(5);
    if (item === 0x38) radio.rfGainDb = message.readInt8(5);
    if (item === 0x40) radio.ifGainDb = message[5];
    return message;
  };
  let pending = Buffer.alloc(0);
  stream.on('close', stop).on('data', (bytes) => {
    for (
      pending = Buffer.concat([pending, bytes]);
      pending.length >= pending[0];
      pending = pending.subarray(pending[0])
    )
      stream.write(obey(pending.subarray(0, pending[0])));
  });
  return radio;
}
