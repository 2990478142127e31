import { expect, it } from 'vitest';
import { cli, cliJson, tempPath } from '../../support/cli.ts';

const DISH = ['--fd', 0.45, '--diameter', 1.5];
const DECK = 'reference/wires/helix-left.nec';

it('predicts a deck in its dish, with one port, and saves and writes it', async () => {
  const written = tempPath('out.nec');
  const db = tempPath('book.db');
  const whole = await cliJson('predict', '--nec', DECK, ...DISH, '--nec-out', written);
  expect(whole).toMatchObject({
    frequencyMhz: 2400,
    polarization: 'circular',
    system: { method: 'optics', isolationDb: null },
  });
  expect(whole.advice[0]).toMatch(/sends a left-hand wave.* the beam is right-hand/);
  await cli('feeds', 'add', 'Helix', '--nec', written, '--db', db);
  const quick = await cliJson('predict', '--feed', 'Helix', ...DISH, '--quick', '--db', db);
  expect(quick.polarization).toBe('circular');
  expect(quick.impedanceOhm.re).toBeCloseTo(whole.impedanceOhm.re, 1);
});

it.each(['right', 'left'])('gives a %s-hand helix on a large dish the same gain by both models', async (hand) => {
  const { system, dish } = await cliJson(
    'predict',
    '--preset',
    'helix',
    '--hand',
    hand,
    '--freq',
    2400,
    '--fd',
    0.45,
    '--diameter',
    5,
  );
  expect(system.method).toBe('optics');
  expect(Math.abs(system.gainDbi - dish.gainDbi)).toBeLessThan(0.15);
});

it('gives a preset its sizes, its hand, its match and its band', async () => {
  const { stdout } = await cli(
    'predict',
    '--preset',
    'helix',
    '--freq',
    1700,
    '--size',
    'turns=5.5,pitch=25',
    '--hand',
    'left',
    '--band',
    5,
    '--quick',
    ...DISH,
  );
  expect(stdout).toMatch(/5\.5 turns.*pitch 25 mm/);
  expect(stdout).toMatch(/the beam is left-hand\.\nWind it right-handed.*\nTo match it to 50 Ω/);
  expect(stdout).toMatch(/^1615 .* Ω[^]*^1785 .* Ω/m);
});

it("warns when a patch's sizes reverse its hand, and that its deck is detuned", async () => {
  const patch = ['predict', '--preset', 'circular-patch', '--freq', 2400, '--quick', ...DISH];
  expect((await cliJson(...patch)).warnings).toEqual([]);
  const { warnings } = await cliJson(...patch, '--size', 'length=53.6,width=56.6', '--nec-out', tempPath('patch.nec'));
  expect(warnings).toEqual([
    expect.stringMatching(/left-hand after the dish, not right-hand/),
    expect.stringMatching(/detunes a patch badly/),
  ]);
});

it('labels an LNB as typical, and gives it the width that was asked for', async () => {
  const lnb = await cliJson(
    'predict',
    '--preset',
    'lnb',
    '--freq',
    10_489,
    '--size',
    'beamwidth=90',
    '--offset-dish',
    '800,880,75',
  );
  expect(lnb.planes.e.width10dbDeg).toBeCloseTo(90, 0);
  expect(lnb.warnings).toContainEqual(expect.stringMatching(/typical LNB, not yours/));
});
