import { EventEmitter } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { localExample } from '../../../src/main/instruments/links/address.ts';
import { openSerial } from '../../../src/main/instruments/links/serial.ts';

vi.mock('serialport', () => ({
  SerialPort: class extends EventEmitter {
    isOpen = true;
    open = (done) => done(null);
    set = (lines, done) => {
      this.lines = lines;
      done();
    };
    close = (done) => done(void this.emit('close'));
  },
}));

const onWindows = (node) => vi.stubGlobal('process', { ...process, platform: 'win32', versions: { node } });

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

test('on Windows, RTS and DTR are raised as they are elsewhere', async () => {
  onWindows('24.21.0');
  expect((await openSerial('COM3', 9600)).stream.lines).toEqual({ dtr: true, rts: true });
});

test.each([
  ['24.21.0', 0],
  ['26.3.1', 0],
  ['26.4.0', 1],
  ['27.0.0', 1],
])('under Node %s, %d timer keeps the event loop awake while a port is open', async (node, count) => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onWindows(node);
  const port = await openSerial('COM3', 9600);
  expect(vi.getTimerCount()).toBe(count);
  await port.close();
  expect(vi.getTimerCount()).toBe(0);
});

test.each([
  ['/dev/ttyUSB1', 'win32', 'COM4'],
  ['/dev/ttyACM0', 'darwin', '/dev/cu.usbmodem4001'],
  ['/dev/ttyACM0', 'linux', '/dev/ttyACM0'],
  ['localhost:4533', 'win32', 'localhost:4533'],
])('the example %s is shown on %s as %s', (address, platform, shown) =>
  expect(localExample(address, platform)).toBe(shown),
);
