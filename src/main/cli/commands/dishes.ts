import type { Command } from 'commander';
import { describeDish } from '../../../shared/dish/system/kinds.ts';
import type { Dish } from '../../../shared/records/equipment.ts';
import { dishOf, withDishFlags, type DishFlags } from '../dish-flags.ts';
import { recordCommands } from '../equipment/record-commands.ts';

export default (): Command =>
  recordCommands<Dish, DishFlags>({
    plural: 'dishes',
    singular: 'dish',
    examples: ['"TV dish" --offset-dish 1200,1320,110', '2 --inverted'],
    store: (logbook) => logbook.dishes,
    describe: describeDish,
    withFlags: withDishFlags,
    make: async (flags, saved) => ({ record: dishOf(flags, saved), warnings: [] }),
  });
