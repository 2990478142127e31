// A round cone in a 5 m dish, by Feedbench and by reference/feed_in_dish.py (numpy and scipy), in one run.
import { fromRoot, measureCli, measurePython, medianRun } from './measure.mjs';
import { speedRow } from './peer.mjs';

const PROFILE = fromRoot('reference/dish/cone-5m.txt');
const PLACES_MM = Array.from({ length: 17 }, (_, i) => String(15 * i - 120));
const MEMORY_MB = 400;

const runPeer = (placesMm) =>
  measurePython(fromRoot('reference/feed_in_dish.py'), PROFILE, '1296', '5', '0.4', ...placesMm);
const predict = (flags) => medianRun(Array.from({ length: 5 }, () => measureCli('predict', '--json', ...flags)));
const peerRow = (name, { seconds, megabytes }) => ({
  name,
  measured: `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`,
});

export default async function wholeBench() {
  const cone = ['--profile', PROFILE, ...'--freq 1296 --diameter 5 --fd 0.4'.split(' ')];
  const peerPlace = runPeer(['0']);
  const place = predict([...cone, '--focus', '0']);
  const peerCurve = runPeer(PLACES_MM);
  const curve = predict(cone);
  const quick = predict([...cone, '--quick']);
  const large = predict('--preset w2imu --freq 24048 --diameter 4.5 --fd 0.4'.split(' '));
  const [, gainDbi, antennaK] = peerPlace.stdout.trim().split('\n').at(-1).split(',').map(Number);
  const { system } = JSON.parse(place.stdout);
  const errorDb = Math.abs(system.gainDbi - gainDbi);
  const errorK = Math.abs(system.antennaK - antennaK);
  const megabytes = Math.max(place.megabytes, curve.megabytes, large.megabytes);
  return [
    peerRow('feed_in_dish.py, one place', peerPlace),
    speedRow('predict --focus 0', place, peerPlace, 15),
    peerRow(`feed_in_dish.py, ${PLACES_MM.length} places`, peerCurve),
    speedRow('predict, the whole curve', curve, peerCurve, 25),
    peerRow('predict --quick', quick),
    peerRow('predict, 4.5 m at 24 GHz', large),
    {
      name: 'peak memory',
      measured: `${megabytes.toFixed(0)} MB`,
      target: `under ${MEMORY_MB} MB`,
      met: megabytes < MEMORY_MB,
    },
    {
      name: 'difference at that place',
      measured: `${errorDb.toFixed(2)} dB, ${errorK.toFixed(2)} K`,
      target: '0.15 dB and 2 K',
      met: errorDb <= 0.15 && errorK <= 2,
    },
  ];
}
