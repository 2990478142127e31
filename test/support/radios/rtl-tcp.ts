import { listenOnLoopback } from '../../../src/main/simulator/loopback.ts';
import { converter, encode, heardAt, synthesizer } from './signals.ts';

const AGC_LEVEL_DBFS = -15;
/** A slow rate is cheap to simulate, and short buffers then keep a test short. */
export const LIGHT = { options: 'gain=28&rate=240000', bufferSamples: 16_384 };

export function rtlGreeting(tuner = 5, gainCount = 29) {
  const header = Buffer.from('RTL0\0\0\0\0\0\0\0\0');
  header.writeUInt32BE(tuner, 4);
  header.writeUInt32BE(gainCount, 8);
  return header;
}

/**
 * rtl_tcp with an R820T: it starts on 100 MHz with both AGCs on, acknowledges nothing, and sends whole buffers.
 * `sceneAt(timeMs)` gives the levels at a gain of 28 dB. `holding` queues buffers, and `dropCount` loses some.
 * `punctualCount` is how many buffers running it has made on time.
 */
export async function startRtlTcp(sceneAt, bufferSamples = 131_072) {
  const radio = { centerHz: 100e6, rateHz: 2_048_000, gainDb: 0, tunerAgc: true, digitalAgc: true };
  const server = { radio, holding: false, dropCount: 0, punctualCount: 0 };
  // Until it is compiled, the synthesizer is too slow for real time on a busy machine.
  const rehearsal = { noiseDbfs: -20, dc: 0.01, tones: [{ offsetHz: 1e3, dbfs: -20 }] };
  for (let i = 0; i < 30; i++) encode(synthesizer(radio.rateHz, i)(16_384, rehearsal), 'cu8');
  const device = await listenOnLoopback((socket) => {
    socket.write(rtlGreeting());
    let next = synthesizer(radio.rateHz, 3);
    // A buffer holds what was received before the commands that came while it filled.
    let filling = { ...radio };
    const queue = [];
    const stop = converter(
      () => radio.rateHz,
      bufferSamples,
      (endMs) => {
        const scene = sceneAt(endMs - (500 * bufferSamples) / radio.rateHz);
        const gainDb = filling.tunerAgc || filling.digitalAgc ? AGC_LEVEL_DBFS - scene.noiseDbfs : filling.gainDb - 28;
        if (server.dropCount > 0) server.dropCount--;
        else queue.push(encode(next(bufferSamples, { dc: 0.01, ...heardAt(filling.centerHz, gainDb, scene) }), 'cu8'));
        filling = { ...radio };
        server.punctualCount = performance.now() - endMs < 40 ? server.punctualCount + 1 : 0;
        if (!server.holding) for (const buffer of queue.splice(0)) socket.write(buffer);
      },
    );
    socket.on('close', stop).on('readable', () => {
      for (let command; (command = socket.read(5))?.length === 5;) {
        const value = command.readInt32BE(1);
        if (command[0] === 1) radio.centerHz = value >>> 0;
        if (command[0] === 2) next = synthesizer((radio.rateHz = value), 4);
        if (command[0] === 3) radio.tunerAgc = value === 0;
        if (command[0] === 4 && !radio.tunerAgc) radio.gainDb = value / 10;
        if (command[0] === 8) radio.digitalAgc = value !== 0;
      }
    });
  });
  return Object.assign(server, device);
}
