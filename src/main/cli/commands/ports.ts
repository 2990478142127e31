import type { Command } from 'commander';
import { listSoundInputs } from '../../instruments/audio/inputs.ts';
import { listPorts } from '../../instruments/links/serial.ts';
import { command, type CommonOptions } from '../arguments.ts';
import { paragraphs, printResult, table } from '../output.ts';

export default function portsCommand(): Command {
  return command('ports', 'list the serial ports and the sound inputs', 'ports').action(
    async (flags: CommonOptions) => {
      const [serial, sound] = await Promise.all([listPorts(), listSoundInputs()]);
      const result = { ...serial, soundInputs: sound.ports, warnings: [...serial.warnings, ...sound.warnings] };
      printResult(flags, result, () =>
        paragraphs(
          table(serial.ports.map((port) => [port.path, port.description])) || 'No serial port was found.',
          table(sound.ports.map((input) => [`audio:${input.path}`, input.description])) || 'No sound input was found.',
        ),
      );
    },
  );
}
