import { describe, expect, test } from 'vitest';
import { WireLog } from '../../../src/main/instruments/core/wire-log.ts';
import { meterOpener, rotatorOpener } from '../../../src/main/instruments/instruments.ts';
import { serveGs232 } from '../../../src/main/simulator/gs232.ts';
import { listenOnLoopback } from '../../../src/main/simulator/loopback.ts';
import { serveRotctld } from '../../../src/main/simulator/rotctld.ts';
import { polar } from '../../../src/shared/numerics/complex.ts';
import { serveDcu1 } from '../../support/devices/dcu1.ts';
import { serveEasyComm } from '../../support/devices/easycomm.ts';
import { serveGpib } from '../../support/devices/gpib.ts';
import { serveGrbl } from '../../support/devices/grbl.ts';
import { hp436a, hp437b } from '../../support/devices/hp.ts';
import { axisAt } from '../../support/devices/moves.ts';
import { serveNanoVnaV2 } from '../../support/devices/nanovna-v2.ts';
import { serveNanoVna } from '../../support/devices/nanovna.ts';
import { serveOe5jfl } from '../../support/devices/oe5jfl.ts';
import { serveRfPower8000 } from '../../support/devices/rf-power-8000.ts';
import { serveRfPowerV5 } from '../../support/devices/rf-power-v5.ts';
import { scpiMeter, serveScpi } from '../../support/devices/scpi.ts';
import { serveSpid } from '../../support/devices/spid.ts';
import { serveTinySa } from '../../support/devices/tinysa.ts';
import { onPty } from '../../support/rig.ts';
import { until } from '../../support/wait.ts';
import { POLLED, STREAMING, TURNING } from './scripts.ts';

const vna = (serve) => (stream, levelDbm) => serve(stream, (hz) => polar(10 ** (levelDbm(hz) / 20), 1));
const behindAdapter = (instrument, settings) => (stream, levelDbm) => serveGpib(stream, instrument(levelDbm), settings);

describe.concurrent('over a real pty or socket', () => {
  test.for([
    ['nanovna', '', onPty, vna(serveNanoVna)],
    ['nanovna2', '', onPty, vna(serveNanoVnaV2)],
    ['tinysa', '', onPty, serveTinySa],
    ['scpi', '', listenOnLoopback, serveScpi],
    ['scpi', '?gpib=13', listenOnLoopback, behindAdapter(scpiMeter)],
    ['hp436a', '', onPty, behindAdapter(hp436a, { unread: 'PKD-0100E-02\r\n' })],
    ['hp437b', '', onPty, behindAdapter(hp437b)],
    ['hp438a', '', listenOnLoopback, behindAdapter(hp437b, { unread: '-1.0\r\n' })],
    ['rfpower8000', '', onPty, serveRfPower8000],
    ['rfpowerv5', '', onPty, serveRfPowerV5],
  ])(
    '%s%s reads, tunes, follows a new level, and is handed back',
    async ([name, query, offer, serve], { onTestFinished }) => {
      let levelDbm = -10;
      let tunedHz = undefined;
      let state = undefined;
      const input = (frequencyHz) => {
        tunedHz = frequencyHz;
        return levelDbm;
      };
      const device = await offer((stream) => (state = serve(stream, input)));
      onTestFinished(device.close);
      const meter = await meterOpener(`${name}:${device.address}${query}`, new WireLog())();
      const isPolled = name in POLLED;
      // A stream gives no sign of when a command has reached it.
      if (!isPolled) await until(() => meter.latest?.powerDbm === -10);
      expect(meter.latest.powerDbm).toBeCloseTo(-10, 4);
      expect(meter.latest.phaseDeg?.toFixed(2)).toBe(name.startsWith('nanovna') ? '57.30' : undefined);
      await meter.tune(1420, 'carrier');
      if (!['hp436a', 'hp438a'].includes(name)) await until(() => tunedHz === 1420e6);

      for (levelDbm of [-20, -30.5, -41]) {
        const changedMs = performance.now();
        if (!isPolled) await until(() => meter.latest?.powerDbm === levelDbm);
        let reading = await meter.nextReading();
        while (reading.notBeforeMs < changedMs) reading = await meter.nextReading();
        expect(reading.powerDbm).toBeCloseTo(levelDbm, 4);
      }
      expect(state?.held).toBe(isPolled ? true : undefined);
      await meter.close();
      await until(() => !state?.held);
    },
  );

  test.for([
    ['spid', onPty, (stream, axes) => serveSpid(stream, { ...axes, md01: true })],
    ['easycomm', onPty, serveEasyComm],
    ['easycomm', listenOnLoopback, (stream, axes) => serveEasyComm(stream, { ...axes, ending: ' ' })],
    ['dcu1', onPty, serveDcu1],
    ['oe5jfl', onPty, serveOe5jfl],
    ['grbl', onPty, serveGrbl],
    ['grbl', listenOnLoopback, (stream, axes) => serveGrbl(stream, { ...axes, jogState: 'Run' })],
    ['rotctld', listenOnLoopback, (stream, { azimuth, elevation }) => serveRotctld(stream, azimuth, elevation)],
  ])('%s opens at rest, turns, stops, and closes when unplugged', async ([name, offer, serve], { onTestFinished }) => {
    const azimuth = axisAt(0);
    const elevation = axisAt(20);
    const device = await offer((stream) => serve(stream, { azimuth, elevation }));
    onTestFinished(device.close);
    const rotator = await rotatorOpener(`${name}:${device.address}`, new WireLog())();
    expect([azimuth.shaftDeg, azimuth.driven]).toEqual([0, false]);
    await rotator.moveTo(33.5);
    await until(async () => (await rotator.position()).azimuthDeg === 33.5);
    expect([azimuth.shaftDeg, elevation.shaftDeg]).toEqual([expect.closeTo(33.5, 0), 20]);
    azimuth.jammed = true;
    await rotator.moveTo(150);
    expect((await rotator.position()).azimuthDeg).toBe(33.5);
    await until(() => azimuth.driven);
    await rotator.stop();
    await until(() => !azimuth.driven);
    device.close();
    const fault = await until(() =>
      rotator.position().then(
        () => null,
        (error) => error,
      ),
    );
    expect(['disconnected', 'silent']).toContain(fault.kind);
    await rotator.close();
  });

  // PstRotator is on UDP, where no GS-232 is.
  const others = Object.keys({ ...POLLED, ...STREAMING, ...TURNING }).filter(
    (name) => !['gs232', 'pstrotator'].includes(name),
  );
  test.for(others)(
    '%s, opened on a GS-232 by mistake, starts no motor and no calibration',
    async (name, { onTestFinished }) => {
      const azimuth = axisAt(180);
      const elevation = axisAt(20);
      let sent = '';
      let ended = false;
      const device = await listenOnLoopback((stream) => {
        serveGs232(stream, { dialect: 'B', azimuth, elevation });
        stream.on('data', (bytes) => (sent += bytes.toString('latin1'))).on('close', () => (ended = true));
      });
      onTestFinished(device.close);
      const opener = name in TURNING ? rotatorOpener : meterOpener;
      await expect(opener(`${name}:${device.address}?timeout=0.1`, new WireLog())()).rejects.toMatchObject({
        name: 'InstrumentFault',
      });
      await until(() => ended);
      expect(sent).not.toMatch(/(?:^|[\r\n])\s*(?:[RLUDFOPZT]|[MW]\d)/i);
      expect([azimuth.shaftDeg, elevation.shaftDeg]).toEqual([180, 20]);
    },
  );
});
