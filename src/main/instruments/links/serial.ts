import { existsSync, readdirSync, statSync } from 'node:fs';
import { SerialPort } from 'serialport';
import { messageOf } from '../../../shared/base/errors.ts';
import type { PortList } from '../../../shared/records/api.ts';
import { InstrumentFault } from '../core/fault.ts';
import type { Transport } from './link.ts';

const CLOSE_MS = 1000;
const WATCH_MS = 250;
const WAKE_MS = 2;

function openingFault(path: string, error: unknown): InstrumentFault {
  const text = messageOf(error);
  if (/no such file|file not found|ENOENT|ENOTDIR/i.test(text)) {
    return new InstrumentFault(
      'missing',
      `The port ${path} does not exist. Plug the device in, and pick its port from the list.`,
      error,
    );
  }
  if (/cannot lock|busy|access denied/i.test(text)) {
    return new InstrumentFault(
      'busy',
      `The port ${path} is busy: another program has it open. Close that program.`,
      error,
    );
  }
  if (/permission denied|EACCES/i.test(text)) {
    const cure = 'On Linux, join the group dialout (sudo usermod -aG dialout $USER) and log in again.';
    return new InstrumentFault('denied', `You have no permission to open ${path}. ${cure}`, error);
  }
  return new InstrumentFault('missing', `Cannot open ${path} as a serial port: ${text}`, error);
}

/** serialport misses an unplugging that falls within a read: it takes the empty reads that follow for no data yet. */
function closeWhenGone(port: SerialPort, path: string): void {
  const watch = setInterval(() => {
    if (port.isOpen && !existsSync(path)) port.close(() => {}, new Error('the port is gone'));
  }, WATCH_MS).unref();
  port.once('close', () => clearInterval(watch));
}

/**
 * From Node 26.4, bytes that serialport has noticed wait for the event loop's next task, which would date them late
 * (node-serialport issue 3148). A task is therefore never far off.
 */
function keepLoopAwake(port: SerialPort): void {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 26 || (major === 26 && minor < 4)) return;
  const wake = setInterval(() => {}, WAKE_MS).unref();
  port.once('close', () => clearInterval(wake));
}

/** Windows opens a port with RTS low, and other systems with it high. Some interfaces draw their power from it. */
const raiseRts = (port: SerialPort): Promise<void> =>
  // A virtual port may have no such line.
  new Promise((resolve) => port.set({ dtr: true, rts: true }, () => resolve()));

export async function openSerial(path: string, baudRate: number): Promise<Transport> {
  try {
    const isPort = process.platform === 'win32' ? /^(?:\\\\\.\\)?\w+$/.test(path) : statSync(path).isCharacterDevice();
    if (!isPort) throw new Error('it is not a device.');
    const port = new SerialPort({ path, baudRate, autoOpen: false });
    await new Promise<void>((resolve, reject) => port.open((error) => (error ? reject(error) : resolve())));
    keepLoopAwake(port);
    if (process.platform === 'win32') await raiseRts(port);
    else closeWhenGone(port, path);
    const close = (): Promise<void> =>
      new Promise((resolve) => {
        if (!port.isOpen) return resolve();
        // The system may wait half a minute for a hung device to take its last bytes.
        setTimeout(resolve, CLOSE_MS).unref();
        port.close(() => resolve());
      });
    return { stream: port, baudRate, close };
  } catch (error) {
    throw openingFault(path, error);
  }
}

function usualLinuxPorts(): string[] {
  try {
    return readdirSync('/dev').flatMap((name) =>
      /^(?:tty(?:USB|ACM|AMA)|rfcomm)\d+$/.test(name) ? `/dev/${name}` : [],
    );
  } catch {
    return [];
  }
}

export async function listPorts(): Promise<PortList> {
  try {
    const ports = (await SerialPort.list()).map(({ path, manufacturer, vendorId, productId }) => ({
      path,
      description: [manufacturer, vendorId && `USB ${vendorId}:${productId}`].filter(Boolean).join(', '),
    }));
    return { ports, warnings: [] };
  } catch {
    // Linux without udev, as in a container, cannot describe its ports, but they are still in /dev.
    const paths = process.platform === 'linux' ? usualLinuxPorts() : [];
    const warnings = paths.length > 0 ? [] : ["This system lists no serial ports. Type the port's path instead."];
    return { ports: paths.map((path) => ({ path, description: '' })), warnings };
  }
}
