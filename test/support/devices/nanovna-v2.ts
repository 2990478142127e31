import { every, send } from './wire.ts';

const QUEUE_RECORDS = 127;
const COMMAND_BYTES = { 0x10: 2, 0x18: 3, 0x20: 3, 0x21: 4, 0x22: 6, 0x23: 10 };

/** One record of the queue. The forward wave is not 1, so only a true division gives S21. */
export function v2Record({ re, im }, index, { checked = true, s11 = { re: 0.002, im: 0 } } = {}) {
  const record = Buffer.alloc(32);
  const forwardRe = 3e8;
  const forwardIm = -4e8;
  const waves = [{ re: 1, im: 0 }, s11, { re, im }].flatMap((s) => [
    s.re * forwardRe - s.im * forwardIm,
    s.re * forwardIm + s.im * forwardRe,
  ]);
  waves.forEach((value, i) => record.writeInt32LE(Math.round(value), 4 * i));
  record.writeUInt16LE(index, 24);
  let check = 0x46;
  for (let i = 0; i < 31; i++) check = (check ^ ((check << 1) | 1) ^ record[i]) % 256;
  record[31] = checked ? check : 0;
  return record.toString('latin1');
}

/**
 * Plays a NanoVNA V2: it sweeps without pause into a queue that drops new records, and each takes time to measure.
 * Like old firmware, it spoils S21 at index 0. A LiteVNA (`isLite`) was left measuring S11 alone.
 */
export function serveNanoVnaV2(stream, s21, { s11, isLite = false } = {}) {
  const state = { held: false };
  const registers = Buffer.alloc(256);
  registers.set(isLite ? [2, 1, 2, 2, 2] : [2, 1, 4, 1, 3], 0xf0);
  registers[0x44] = isLite ? 1 : 0;
  let queue = [];
  let wanted = 0;
  let index = 7;
  let pending = Buffer.alloc(0);
  let measuring = undefined;
  every(stream, 1, () => {
    if (!state.held) return;
    if (measuring && queue.length < QUEUE_RECORDS) queue.push(measuring);
    index = (index + 1) % registers.readUInt16LE(0x20);
    const hz = Number(registers.readBigUInt64LE(0) + BigInt(index) * registers.readBigUInt64LE(0x10));
    const through = registers[0x44] === 1 ? { re: 0, im: 0 } : s21(hz);
    measuring = v2Record(index === 0 ? { re: 0.9, im: 0 } : through, index, { s11: s11?.(hz) });
    for (; wanted > 0 && queue.length > 0; wanted--) send(stream, queue.shift());
  });
  const obey = ([opcode, register, ...data]) => {
    if (opcode === 0x0d) send(stream, '2');
    else if (opcode === 0x10) send(stream, String.fromCharCode(registers[register]));
    else if (opcode === 0x18) wanted = data[0];
    else if (opcode >= 0x20) {
      registers.set(data, register);
      if (register === 0x30) queue = [];
      if (register === 0x20) state.held = true;
      if (register === 0x26 && data[0] === 2) state.held = false;
    }
  };
  stream.on('data', (bytes) => {
    pending = Buffer.concat([pending, bytes]);
    for (let size; pending.length >= (size = COMMAND_BYTES[pending[0]] ?? 1); pending = pending.subarray(size))
      obey(pending.subarray(0, size));
  });
  return state;
}
