import type { DriverInfo, DriverOption } from '../../../shared/records/api.ts';
import type { Options } from '../core/options.ts';
import type { Link, Transport } from './link.ts';

/** `openLink` opens a further port of the same device, which is closed again if the greeting fails. */
export type Greeting<Device> = (
  link: Link,
  openLink: (address: string, role: string) => Promise<Link>,
) => Promise<Device>;

export interface Driver<Device> extends DriverInfo {
  /** Checks the options before any port is opened, and returns the step that greets the device on its link. */
  configure(options: Options): Greeting<Device>;
  /** For a device that is on neither a serial port nor TCP: checks the address, and returns the step that opens it. */
  transport?(address: string): () => Promise<Transport>;
}

/** Reads a file or a pipe. Only the command line may name one: the service reads no path that a request gives it. */
export interface LocalDriver<Device> extends DriverInfo {
  configureLocal(address: string, options: Options): () => Promise<Device>;
}

export const BAUD_OPTION: DriverOption = { name: 'baud', label: 'Baud rate (serial only)', fallback: '9600' };

export const baudOption = (baudRate: number): DriverOption => ({ ...BAUD_OPTION, fallback: String(baudRate) });

export const yesNoOption = (name: string, label: string): DriverOption => ({
  name,
  label,
  fallback: 'no',
  choices: ['no', 'yes'],
});
