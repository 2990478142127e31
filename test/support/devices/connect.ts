import { WireLog } from '../../../src/main/instruments/core/wire-log.ts';
import { meterOpener, rotatorOpener } from '../../../src/main/instruments/instruments.ts';
import { listenOnLoopback } from '../../../src/main/simulator/loopback.ts';

/** Opens the driver of `spec`, in which @ stands for the address, on a simulator. `state` is what `serve` gave. */
const connector = (opener) => async (spec, serve, onTestFinished) => {
  let state;
  const server = await listenOnLoopback((stream) => (state = serve(stream)));
  onTestFinished(server.close);
  const device = await opener(spec.replace('@', server.address), new WireLog())();
  onTestFinished(() => device.close());
  return [device, state];
};

export const connectMeter = connector(meterOpener);
export const connectRotator = connector(rotatorOpener);
