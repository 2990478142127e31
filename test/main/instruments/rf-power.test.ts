import '../../support/virtual-time.ts';
import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { transcript } from '../../support/transcript.ts';
import { driverNamed, STREAMING, streamOpening } from './scripts.ts';

test.each([
  ['rfpower8000', '$ - 30.5 dBm 20.0 m Vpp $\r\n$-50.0dBm2000.0uVpp$-41.0dBm5.6mVpp$', [-30.5, -50, -41], []],
  ['rfpower8000', '$30.5dBm20.0mVpp$$-305dBm20.0mVpp$$-60.0dBm600.0uVpp$', [-60], ['meter range']],
  ['rfpowerv5', '-12505623uR1296+00.0A+03502238m-1205623u12505623u-40000010w', [-12.5, 3.5, -40], []],
])('%s reads %j as %j', async (name, stream, levelsDbm, topics) => {
  const device = transcript(streamOpening(STREAMING[name]));
  const meter = await device.open(driverNamed(name));
  await tick();
  const heard = { levelsDbm: [], topics: [] };
  meter
    .on('reading', ({ powerDbm }) => heard.levelsDbm.push(powerDbm))
    .on('warning', (_, topic) => heard.topics.push(topic));
  device.push(stream);
  await tick();
  await expect(meter.tune(10_368, 'carrier')).rejects.toThrow(/1 to 9999 MHz.*option if/);
  await meter.close();
  expect(heard).toEqual({ levelsDbm, topics });
});

test('a record whose start was missed is no reading', async () => {
  const device = transcript([['$0432+00.0#', '0.5dBm20.0mVpp$']]);
  await expect(device.open(driverNamed('rfpower8000'), { freq: '432', timeout: '0.2' })).rejects.toThrow(
    /too few whole records arrived in "0.5dBm20.0mVpp\$"/,
  );
  await device.close();
});
