import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { listenOnLoopback } from '../../../../src/main/simulator/loopback.ts';
import { tempPath } from '../../../support/cli.ts';
import { BAND_DB, openMeter, watch } from '../../../support/radios/meters.ts';
import { until } from '../../../support/wait.ts';

/** I and Q are each even over 32 values, and full scale is 127.5. */
const NOISE_DBFS = 10 * Math.log10((2 * (32 ** 2 - 1)) / 12 / 127.5 ** 2);

/** The system's own rtl_tcp, with a stub in place of the dongle's library. */
async function startServer(...flags) {
  const stub = tempPath('librtlsdr-stub.so');
  const source = resolve(import.meta.dirname, '../../../support/radios/librtlsdr-stub.c');
  execFileSync('cc', ['-shared', '-fPIC', '-O1', '-o', stub, source]);
  const free = await listenOnLoopback(() => {});
  free.close();
  const port = free.address.split(':')[1];
  const server = spawn('stdbuf', ['-oL', 'rtl_tcp', '-a', '127.0.0.1', '-p', port, ...flags], {
    env: { ...process.env, LD_PRELOAD: stub },
  });
  onTestFinished(() => server.kill('SIGKILL'));
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (bytes) => (output += bytes));
  return {
    port,
    listening: (times) => until(() => output.split('listening...').length > times),
    settings: () =>
      Object.fromEntries(
        [...output.matchAll(/^stub (\w+) (-?\d+)$/gm)].map(([, name, value]) => [name, Number(value)]),
      ),
  };
}

test.runIf(process.platform === 'linux')(
  "the real rtl_tcp is cleared of its last client's settings, and keeps its own correction",
  async () => {
    const { port, listening, settings } = await startServer('-P', '37', '-s', '240000');
    await listening(1);
    // It says so just before it does.
    const lastClient = await until(() => {
      const socket = connect(port, '127.0.0.1');
      return once(socket, 'connect').then(
        () => socket.resume(),
        () => null,
      );
    });
    lastClient.write(Buffer.from('090000000207000000010800000001', 'hex'));
    await until(() => settings().digitalAgc === 1);
    expect(settings()).toMatchObject({ direct: 2, testMode: 1, manualGain: 0 });
    lastClient.destroy();
    await listening(2);

    const { meter, readings } = watch(
      await openMeter(`rtltcp:127.0.0.1:${port}?gain=28&rate=240000&bias=on&freq=1420`),
    );
    await until(() => readings.length >= 3);
    for (const { powerDbm } of readings) expect(Math.abs(powerDbm - NOISE_DBFS - BAND_DB)).toBeLessThan(0.15);
    expect(settings()).toEqual({
      ppm: 37,
      direct: 0,
      testMode: 0,
      digitalAgc: 0,
      manualGain: 1,
      gain: 280,
      rate: 240_000,
      frequency: 1420e6,
      biasTee: 1,
    });
    await meter.close();
    await until(() => settings().biasTee === 0);
  },
);
