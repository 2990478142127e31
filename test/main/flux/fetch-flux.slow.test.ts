import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { fetchFlux } from '../../../src/main/flux/fetch-flux.ts';
import { InputError } from '../../../src/shared/base/errors.ts';
import { cliJson } from '../../support/cli.ts';

const details = [{ frequency: 1415, flux: 71, observed_quality: 'Good quality' }];
const BODY = JSON.stringify([{ time_tag: '2031-03-04T05:00:00', common_name: 'Learmonth', details }]);

async function serve(reply) {
  const server = createServer((_, response) => reply(response)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/flux.json`;
}

test('a reply that comes in parts is read, also from the command line', async () => {
  const url = await serve((response) => response.write(BODY.slice(0, 30), () => response.end(BODY.slice(30))));
  expect((await fetchFlux({ url })).observations).toMatchObject([{ station: 'Learmonth', fluxSfu: 71 }]);
  expect(await cliJson('sun', 'flux', '--fetch', '--url', url, '--freq', 1415)).toMatchObject({
    fluxSfu: 71,
    date: '2031-03-04',
  });
});

test.each([
  ['silent', () => {}, /within 0.2 s/, { timeoutMs: 200 }],
  ['stalled', (response) => response.write('[{'), /within 0.2 s/, { timeoutMs: 200 }],
  ['empty', (response) => response.end(), /reply is empty/],
  ['without values', (response) => response.end('[]'), /no usable flux/],
  ['cut short', (response) => response.end(BODY.slice(0, 50)), /damaged or cut short/],
  ['dropped', (response) => response.write('[{', () => response.destroy()), /connection failed/],
  ['a web page', (response) => response.end('<html>Sign in</html>'), /no flux file/],
  ['an error', (response) => response.writeHead(503).end(), /status 503/],
  ['a redirect', (response) => response.writeHead(302, { location: '/sign-in' }).end(), /status 302/],
  ['endless', (response) => response.write(' '.repeat(5000)), /larger than 1000 bytes/, { maxBytes: 1000 }],
])('a reply that is %s fails with its cause', async (_, reply, cause, limits = {}) => {
  const error = await fetchFlux({ url: await serve(reply), ...limits }).catch((thrown) => thrown);
  expect(error.message).toMatch(cause);
  expect(error).not.toBeInstanceOf(InputError);
});
