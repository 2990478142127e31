import { onLines, send } from './wire.ts';

export const leftSettings = () => ({
  'UNIT:POW': 'W',
  'INIT:CONT': '1',
  'TRIG:SOUR': 'BUS',
  'TRIG:DEL:AUTO': '0',
  'SENS:FREQ': '+5.00000000E+007',
  'SENS:AVER:COUN': '+4',
  'SENS:AVER:COUN:AUTO': '1',
});

/** An E4418B that was left in watts and running free: it takes a message, and gives its reply, if any. */
export function scpiMeter(levelDbm, settings = leftSettings()) {
  const errors = [];
  let lastDbm = 0;
  const fail = (error) => void errors.push(error);
  return (message) => {
    const [header, value] = message.trim().split(' ');
    if (header === '*IDN?') return 'HEWLETT-PACKARD,EPM-441A,GB123,A1.02.01\n';
    if (header === '*CLS') return void errors.splice(0);
    if (header === 'SYST:ERR?') return `${errors.shift() ?? '+0,"No error"'}\n`;
    if (header.endsWith('?') && header.slice(0, -1) in settings) return `${settings[header.slice(0, -1)]}\n`;
    if (header === 'SENS:AVER:COUN') settings['SENS:AVER:COUN:AUTO'] = '0';
    if (header in settings) {
      settings[header] = { ON: '1', OFF: '0' }[value] ?? value.replace('MHZ', 'E+006');
      return;
    }
    if (header !== 'READ?') return fail('-113,"Undefined header"');
    if (settings['INIT:CONT'] === '1') return fail('-213,"Init ignored"');
    if (settings['TRIG:SOUR'] !== 'IMM') return fail('-214,"Trigger deadlock"');
    const dbm = levelDbm(Number(settings['SENS:FREQ']));
    // Without its trigger delay, it gives a running mean.
    lastDbm = settings['TRIG:DEL:AUTO'] === '1' ? dbm : (dbm + lastDbm) / 2;
    const reading = settings['UNIT:POW'] === 'W' ? 10 ** (lastDbm / 10 - 3) : lastDbm;
    return `${reading.toExponential(8).replace(/e([+-])/, 'E$100')}\n`;
  };
}

export function serveScpi(stream, levelDbm) {
  const meter = scpiMeter(levelDbm);
  const state = { held: false };
  onLines(stream, '\n', (message) => {
    if (message.startsWith('INIT:CONT')) state.held = message.endsWith('OFF');
    send(stream, meter(message));
  });
  return state;
}
