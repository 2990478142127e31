import type { Command } from 'commander';
import { listPorts } from '../../instruments/links/serial.ts';
import { command, type CommonOptions } from '../arguments.ts';
import { printResult, table } from '../output.ts';

export default function portsCommand(): Command {
  return command('ports', 'list the serial ports', 'ports').action(async (flags: CommonOptions) => {
    const list = await listPorts();
    printResult(
      flags,
      list,
      () => table(list.ports.map((port) => [port.path, port.description])) || 'No serial port was found.',
    );
  });
}
