import { Command, InvalidArgumentError } from 'commander';
import { typedFluxText } from '../../../shared/sky/flux/typed.ts';
import { removeTypedFlux } from '../../logbook/sun.ts';
import { command, type CommonOptions } from '../arguments.ts';
import { withExistingLogbook, withLogbookToRead } from '../logbook.ts';
import { printResult, table } from '../output.ts';

function fluxId(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give its number, as `sun typed-flux list` shows it.');
  return Number(text);
}

const list = (flags: CommonOptions): Promise<void> =>
  withLogbookToRead(flags, (logbook) => {
    const typed = logbook.flux.typed.list();
    const rows = typed.map((flux) => [String(flux.id), flux.day, typedFluxText(flux)]);
    printResult(flags, typed, () => table(rows) || 'No flux has been typed.');
  });

const remove = (id: number, flags: CommonOptions): Promise<void> =>
  withExistingLogbook(flags, 'Nothing was deleted.', (logbook) => {
    const result = removeTypedFlux(logbook, id);
    printResult(flags, result, () => result.text);
  });

export function typedFluxCommand(): Command {
  return new Command('typed-flux')
    .description('list and delete the values of flux that were typed')
    .addHelpText('after', '\nExample:\n  feedbench sun typed-flux delete 3')
    .addCommand(command('list', 'list the typed values', 'sun typed-flux list').action(list), { isDefault: true })
    .addCommand(
      command('delete', "delete one; readings that had it take their day's next value", 'sun typed-flux delete 3')
        .argument('<number>', 'its number in the list', fluxId)
        .action(remove),
    );
}
