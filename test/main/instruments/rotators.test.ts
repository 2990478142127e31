import '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import { gs232Driver } from '../../../src/main/instruments/rotators/gs232.ts';
import { rotctldDriver } from '../../../src/main/instruments/rotators/rotctld.ts';
import { transcript } from '../../support/transcript.ts';

const quick = { timeout: '0.1' };

describe('gs232', () => {
  test.each([
    ['GS-232A', '+0123+0045\r\n', '\r', 45],
    ['GS-232B', 'AZ=123  EL=045\r', '', 45],
    ['GS-232B', 'AZ=123EL=045\r\n', '\r\n', 45],
    ['GS-232B', 'AZ=123\r\n', '', null],
  ])('%s answering %j is read, moved and stopped', async (identity, reply, done, elevationDeg) => {
    const device = transcript([
      ['C2\r', reply],
      ['C2\r', [...reply]],
      ['M007\r', done],
      ['C2\r', reply],
      ['S\r', done],
      ['C2\r', reply],
    ]);
    const rotator = await device.open(gs232Driver);
    expect(rotator.identity).toBe(identity);
    expect(await rotator.position()).toEqual({ azimuthDeg: 123, elevationDeg });
    await rotator.moveTo(6.6);
    await rotator.stop();
    expect(device.leftovers()).toEqual([]);
  });

  test.each([
    ['K3NG below the horizon', 'AZ=269EL=00-1\r\n', 269, -1],
    ['K3NG far below it', 'AZ=269EL=00-12\r\n', 269, -12],
    ["K3NG's A dialect below it", '+0269-000-1\r\n', 269, -1],
    ['an MD-02', 'AZ=-05  EL=-00\r\n', -5, 0],
    ['a zero byte first', '\0AZ=175  EL=038\r', 175, 38],
    ["AF6SA's WRC", '+0123+0045', 123, 45],
    ['a WRC for azimuth alone', '+0123', 123, null],
    ['one that pads nothing', 'AZ=7 EL=5\r\n', 7, 5],
    ['one that pads with spaces', 'AZ= 75 EL= 5\r\n', 75, 5],
    ['one with tenths', 'AZ=123.4 EL=045.6\r\n', 123.4, 45.6],
    ['an A with tenths and no ending', '+0123.4 -0001.5', 123.4, -1.5],
  ])('%s, which answers %j, is read', async (_, reply, azimuthDeg, elevationDeg) => {
    const rotator = await transcript(Array(3).fill(['C2\r', reply])).open(gs232Driver);
    expect(await rotator.position()).toEqual({ azimuthDeg, elevationDeg });
  });

  test.each(['AZ=12  EL=045\r', 'AZ=123  EL=04\r', 'AZ=123\r', 'AZ=123  EL=045'])(
    'from a controller that keeps to the protocol, %j is damage',
    async (damaged) => {
      const replies = ['AZ=123  EL=045\r', damaged, 'AZ=124  EL=046\r'];
      const rotator = await transcript(replies.map((reply) => ['C2\r', reply])).open(gs232Driver, quick);
      expect(await rotator.position()).toEqual({ azimuthDeg: 124, elevationDeg: 46 });
    },
  );

  test('on a serial port, a command is given 50 ms before the next', async () => {
    const position = ['C2\r', 'AZ=123\r'];
    const rotator = await transcript([position, ['M007\r', null], position]).open(gs232Driver);
    const startMs = performance.now();
    await rotator.moveTo(7);
    expect(performance.now() - startMs).toBeGreaterThan(48);
  });

  test('a K3NG that is still booting is asked again, and gives fractions', async () => {
    const position = ['C2\r', 'AZ=052EL=000\r\n'];
    const fraction = ['\\?AZ\r', '\\?AZ\r\n\\!OKAZ412.300000\r\n'];
    const device = transcript([['C2\r', null], ['C2\r', '\x00\xfe'], position, fraction, position, fraction]);
    const rotator = await device.open(gs232Driver, { ...quick, dialect: 'k3ng' });
    expect((await rotator.position()).azimuthDeg).toBe(412.3);
    expect(device.leftovers()).toEqual([]);
  });

  test('a controller without C2 is asked with C, and a reply that lost a digit is asked for again', async () => {
    const refusal = ['C2\r', '? >\r\n'];
    const device = transcript([refusal, refusal, ['C\r', '+0123\r\n'], ['C\r', '+012\r\n'], ['C\r', '+0124\r\n']]);
    expect((await (await device.open(gs232Driver, quick)).position()).azimuthDeg).toBe(124);
    expect(device.leftovers()).toEqual([]);
  });

  test('a target past the limits is never sent, and a refused one is reported', async () => {
    const device = transcript([
      ['C2\r', 'AZ=123\r'],
      ['M400\rC2\r', '?>\r\nAZ=123\r'],
    ]);
    const rotator = await device.open(gs232Driver, { max: '450', pause: '0' });
    for (const targetDeg of [451, -1, NaN])
      await expect(rotator.moveTo(targetDeg)).rejects.toThrow(/outside the rotator's limits/);
    await expect(rotator.moveTo(400)).rejects.toThrow(/refused the command M400/);
    expect(device.leftovers()).toEqual([]);
  });

  test.each([
    [null, /is silent.*baud rate \(now 9600\)/],
    ['\x80\xf8\x00\x78\xfe', /not text: "\\x80\\xf8\\x00x\\xfe". The baud rate is probably wrong/],
    ['Hello', /unexpected "Hello"/],
    ['-32.1 dBm\r\n', /unexpected "-32.1 dBm".*right driver and port/],
  ])('the reply %j is explained', async (reply, message) => {
    const device = transcript(Array(4).fill(['C2\r', reply]));
    await expect(device.open(gs232Driver, quick)).rejects.toThrow(message);
  });
});

describe('rotctld', () => {
  const position = ['+p\n', 'get_pos:\nAzimuth: 3.01\nElevation: 35.00\nRPRT 0\n'];
  const greeting = [
    position,
    ['+\\dump_state\n', 'dump_state:\n0\n1\n-180\n450\nRPRT 0\n'],
    ['+_\n', 'get_info:\nRPRT -11\n'],
  ];

  test('a move keeps the elevation, and a late reply to another command is passed over', async () => {
    const device = transcript([...greeting, ['+P 20.00 35.00\n', `${position[1]}set_pos: 20.00 35.00\nRPRT -21\n`]]);
    const rotator = await device.open(rotctldDriver);
    expect(rotator.limits).toEqual({ minDeg: 0, maxDeg: 360 });
    await expect(rotator.moveTo(20)).rejects.toThrow(/error -21: the target is out of its range/);
    expect(device.leftovers()).toEqual([]);
  });

  test('a command that it does not know gets no reply, and is done without', async () => {
    const device = transcript(greeting.map(([sent], i) => [sent, i === 0 ? position[1] : null]));
    expect(await device.open(rotctldDriver, quick)).toMatchObject({ identity: 'rotctld', limits: { maxDeg: 360 } });
    expect(device.leftovers()).toEqual([]);
  });

  test.each([
    ['ignores the +', [['+p\n', '3.01\n35.00\n']]],
    [
      'is silent at it',
      [
        ['+p\n', null],
        ['+p\r\n', null],
        ['p\n', '3,01\n35,00\n'],
      ],
    ],
    [
      'refuses it',
      [
        ['+p\n', 'RPRT -1\n'],
        ['p\n', '3.01 35.00\n'],
      ],
    ],
  ])('a look-alike that %s is driven by the short commands', async (_, opening) => {
    const short = ['p\n', '4.5\n35\n'];
    const device = transcript([
      ...opening,
      short,
      ['P 20.00 35.00\n', 'RPRT 0\n'],
      ['S\n', null],
      short,
      ['P 30.00 35.00\n', 'RPRT -9\n'],
    ]);
    const rotator = await device.open(rotctldDriver, quick);
    expect(await rotator.position()).toEqual({ azimuthDeg: 4.5, elevationDeg: 35 });
    await rotator.moveTo(20);
    await rotator.stop();
    await expect(rotator.moveTo(30)).rejects.toThrow(/error -9: the controller refused/);
    expect(device.leftovers()).toEqual([]);
  });

  test('a controller that does not answer rotctld is named as the cause', async () => {
    const device = transcript(Array(4).fill(['+p\n', 'get_pos:\nRPRT -5\n']));
    await expect(device.open(rotctldDriver)).rejects.toThrow(/controller does not answer it/);
  });
});
