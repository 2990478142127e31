import { complex } from '../../../shared/numerics/complex.ts';
import { InstrumentFault } from '../core/fault.ts';
import { baudOption, type Driver } from '../links/driver.ts';
import { Shell } from '../links/shell.ts';
import { levelOfS21, type Outcome } from './level.ts';
import type { Meter } from './meter.ts';
import { polledMeter, pollingOptions, type Warn } from './polled.ts';
import { isRefusal, refusalFault, scanRows } from './scan-rows.ts';
import { wholeHz } from './tuning.ts';

const FREQUENCY_AND_S21 = 5;

/** The original firmware takes hertz. NanoVNA-D takes a divider, and shows what its present one comes to. */
async function setBandwidth(shell: Shell, bandwidthHz: number, warn: Warn): Promise<void> {
  const [, divider, presentHz] = /(\d+) \((\d+) ?Hz\)/.exec((await shell.run('bandwidth')).join(' ')) ?? [];
  const widestHz = (Number(divider) + 1) * Number(presentHz);
  const value = divider === undefined ? bandwidthHz : Math.max(0, Math.round(widestHz / bandwidthHz) - 1);
  if (isRefusal(await shell.run(`bandwidth ${value}`)))
    warn(`This NanoVNA cannot be set to a bandwidth of ${bandwidthHz} Hz, and keeps its own.`);
}

export const nanoVnaDriver: Driver<Meter> = {
  name: 'nanovna',
  label: 'NanoVNA, -H or -H4 (with phase)',
  exampleAddress: '/dev/ttyACM0',
  options: [
    baudOption(115_200),
    { name: 'points', label: 'Points averaged in a reading', fallback: '5' },
    { name: 'bandwidth', label: 'IF bandwidth (Hz)', choices: ['1000', '300', '100', '30', '10'] },
    ...pollingOptions(5),
  ],
  configure(options) {
    // One point passes the firmware's check, and then divides by zero.
    const points = options.integer('points', 2, 101);
    const bandwidthHz = options.optionalNumber('bandwidth', 10, 1000);
    return polledMeter(options, async (link, timeoutS, warn) => {
      const shell = new Shell(link, timeoutS);
      const { info, version } = await shell.identify();
      // Its scan has the same columns, and a level would pass for the real part of S21.
      if (/tinySA/i.test([...info, version].join()))
        throw new InstrumentFault('rejected', `The ${link.name} is a tinySA. Use the driver tinysa.`);
      if (bandwidthHz) await setBandwidth(shell, bandwidthHz, warn);

      let frequencyHz = 0;
      let takesMask = true;
      const measure = async (): Promise<Outcome> => {
        const command = `scan ${frequencyHz} ${frequencyHz} ${points}${takesMask ? ` ${FREQUENCY_AND_S21}` : ''}`;
        const lines = await shell.run(command);
        if (takesMask && lines[0]?.startsWith('usage')) {
          takesMask = false;
          return measure();
        }
        if (isRefusal(lines))
          throw refusalFault(
            link.name,
            command,
            lines,
            'Check that it reaches this frequency, and update its firmware.',
          );
        // Firmware before 0.7.1 prints nothing, and then lists its whole buffer, which begins with this scan.
        const rows = takesMask
          ? scanRows(lines, points, frequencyHz)
          : scanRows((await shell.run('data 1')).slice(0, points), points);
        return 'garbled' in rows ? rows : levelOfS21(rows.map(([re, im]) => complex(re, im)));
      };
      const board = info.map((line) => /^Board:\s*(.+)/.exec(line)?.[1]).find(Boolean) ?? 'NanoVNA';
      return {
        identity: isRefusal([version]) ? board : `${board} ${version}`.trim(),
        setFrequency: async (frequencyMhz) => void (frequencyHz = wholeHz(frequencyMhz)),
        measure,
        resync: async () => void (await shell.resync()),
        close: () => shell.close(),
      };
    });
  },
};
