import { onLines, send } from './wire.ts';

/** An E4418B that was left in watts and running free: it takes a message, and gives its reply, if any. */
export function scpiMeter(levelDbm) {
  const errors = [];
  const settings = {
    'UNIT:POW': 'W',
    'INIT:CONT': 'ON',
    'TRIG:SOUR': 'BUS',
    'SENS:FREQ': '50MHZ',
    'SENS:AVER:COUN': '4',
  };
  const fail = (error) => void errors.push(error);
  return (message) => {
    const [header, value] = message.trim().split(' ');
    if (header === '*IDN?') return 'HEWLETT-PACKARD,EPM-441A,GB123,A1.02.01\n';
    if (header === '*CLS') return void errors.splice(0);
    if (header === 'SYST:ERR?') return `${errors.shift() ?? '+0,"No error"'}\n`;
    if (header in settings) return void (settings[header] = value);
    if (header !== 'READ?') return fail('-113,"Undefined header"');
    if (settings['INIT:CONT'] === 'ON') return fail('-213,"Init ignored"');
    if (settings['TRIG:SOUR'] !== 'IMM') return fail('-214,"Trigger deadlock"');
    const dbm = levelDbm(parseFloat(settings['SENS:FREQ']) * 1e6);
    const reading = settings['UNIT:POW'] === 'W' ? 10 ** (dbm / 10 - 3) : dbm;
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
