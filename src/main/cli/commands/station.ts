import { Command, Option } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { LENGTH_UNITS, type LengthUnits } from '../../../shared/base/length-units.ts';
import type { Notice } from '../../../shared/base/notice.ts';
import { rounded } from '../../../shared/base/text.ts';
import { siteOfStation, type Saved, type Station } from '../../../shared/records/equipment.ts';
import { locatorOfSite, siteOfLocator } from '../../../shared/sky/position/site.ts';
import { importEquipment } from '../../logbook/equipment.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { command, decimal, positive, type CommonOptions } from '../arguments.ts';
import { equipmentAt, exportEquipment, withOutFlag, type ExportFlags } from '../equipment/record-commands.ts';
import { receiverOf, withReceiverFlags, type ReceiverFlags } from '../installation-flags.ts';
import { equipmentFrom, withLogbook, withLogbookToRead } from '../logbook.ts';
import { printResult, table } from '../output.ts';

const CLEARED = {
  site: { latitudeDeg: null, longitudeDeg: null },
  'noise-figure': { noiseFigureDb: null },
  'line-loss': { lineLossDb: null },
  sky: { skyK: null },
  power: { powerW: null },
  pointing: { pointing: { acrossDeg: 0, upDeg: 0 } },
  feed: { feedId: null },
  dish: { dishId: null },
};

interface ChangeFlags extends CommonOptions, ReceiverFlags {
  name?: string;
  lat?: number;
  lon?: number;
  locator?: string;
  power?: number;
  across?: number;
  up?: number;
  feed?: string;
  dish?: string;
  units?: LengthUnits;
  clear?: (keyof typeof CLEARED)[];
}

function print(flags: CommonOptions, logbook: Logbook, warnings: Notice[] = []): void {
  const station = logbook.station.get();
  const chosen = (records: Saved<{ name: string }>[], wanted: number | null): string =>
    records.find(({ id }) => id === wanted)?.name ?? 'not chosen';
  const site = siteOfStation(station);
  const given = (value: number | null, unit: string): string => (value === null ? 'not given' : `${value} ${unit}`);
  printResult(flags, { ...station, warnings }, () =>
    table([
      ['Name', station.name || 'not given'],
      [
        'Site',
        site
          ? `latitude ${rounded(site.latitudeDeg, 4)}°, longitude ${rounded(site.longitudeDeg, 4)}° (${locatorOfSite(site)})`
          : 'not given',
      ],
      ['Feed', chosen(logbook.feeds.list(), station.feedId)],
      ['Dish', chosen(logbook.dishes.list(), station.dishId)],
      ['Pointing correction', `${station.pointing.acrossDeg}° across, ${station.pointing.upDeg}° up`],
      ['LNA noise figure', given(station.noiseFigureDb, 'dB')],
      ['Loss before the LNA', given(station.lineLossDb, 'dB')],
      ['Sky and air', given(station.skyK, 'K')],
      ['Transmit power', given(station.powerW, 'W')],
      ['Lengths on the screens', station.units],
    ]),
  );
}

function changed(logbook: Logbook, flags: ChangeFlags): Station {
  const saved = logbook.station.get();
  const { feedId, dishId } = equipmentFrom(flags, logbook);
  const site = flags.locator === undefined ? saved : siteOfLocator(flags.locator);
  const station = {
    ...saved,
    ...receiverOf(flags, saved),
    name: flags.name ?? saved.name,
    latitudeDeg: flags.lat ?? site.latitudeDeg,
    longitudeDeg: flags.lon ?? site.longitudeDeg,
    powerW: flags.power ?? saved.powerW,
    pointing: { acrossDeg: flags.across ?? saved.pointing.acrossDeg, upDeg: flags.up ?? saved.pointing.upDeg },
    feedId: feedId ?? saved.feedId,
    dishId: dishId ?? saved.dishId,
    units: flags.units ?? saved.units,
  };
  return (flags.clear ?? []).reduce<Station>((kept, name) => ({ ...kept, ...CLEARED[name] }), station);
}

const show = (): Command =>
  command('show', 'show the station', 'station show')
    .alias('list')
    .action((flags: CommonOptions) => withLogbookToRead(flags, (logbook) => print(flags, logbook)));

const change = (): Command =>
  withReceiverFlags(command('change', 'change the station', 'station change --locator JO32et --noise-figure 0.25'))
    .aliases(['set', 'add'])
    .option('--name <text>', 'a call sign, or any name')
    .option('--lat <deg>', 'north positive', decimal)
    .option('--lon <deg>', 'east positive', decimal)
    .addOption(new Option('--locator <grid>', 'a Maidenhead locator').conflicts(['lat', 'lon']))
    .option('--power <W>', 'the transmit power at the feed', positive)
    .option('--across <deg>', 'the pointing correction on the sky, toward greater azimuth', decimal)
    .option('--up <deg>', 'the pointing correction in elevation', decimal)
    .option('--feed <name>', 'the saved feed that the screens start from')
    .option('--dish <name>', 'the saved dish that they start from')
    .addOption(new Option('--units <units>', 'for lengths on the screens').choices(LENGTH_UNITS))
    .addOption(new Option('--clear <what...>', 'forget a value').choices(Object.keys(CLEARED)))
    .action((flags: ChangeFlags) =>
      withLogbook(flags, (logbook) => {
        logbook.station.set(changed(logbook, flags));
        print(flags, logbook);
      }),
    );

const exported = (): Command =>
  withOutFlag(
    command('export', 'write the station, with its feeds and dishes, as a file', 'station export --out station.json'),
  ).action(async (flags: ExportFlags) => {
    const equipment = await withLogbookToRead(flags, ({ feeds, dishes, station }) => ({
      feeds: feeds.list(),
      dishes: dishes.list(),
      station: station.get(),
    }));
    exportEquipment(equipment, flags);
  });

const imported = (): Command =>
  command('import', "replace the station with a file's, and add its feeds and dishes", 'station import station.json')
    .argument('<file>')
    .action((path: string, flags: CommonOptions) => {
      const equipment = equipmentAt(path);
      if (!equipment.station) throw new InputError(`${path} holds no station. Use feeds import or dishes import.`);
      return withLogbook(flags, (logbook) => {
        const notes = logbook.atomically(() => {
          const { feeds, dishes, warnings } = importEquipment(logbook, equipment);
          const { feed = -1, dish = -1 } = equipment.inUse ?? {};
          const saved = logbook.station.get();
          const chosen = { feedId: feeds[feed]?.id ?? saved.feedId, dishId: dishes[dish]?.id ?? saved.dishId };
          logbook.station.set({ ...saved, ...equipment.station, ...chosen });
          return warnings;
        });
        print(flags, logbook, notes);
      });
    });

export default (): Command =>
  new Command('station')
    .description("show, change, export and import the station's site, receiver and power")
    .addHelpText('after', '\nExample:\n  feedbench station change --locator JO32et --noise-figure 0.25')
    .addCommand(show(), { isDefault: true })
    .addCommand(change())
    .addCommand(exported())
    .addCommand(imported());
