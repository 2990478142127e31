import { createSocket } from 'node:dgram';
import { once } from 'node:events';

async function bound(port) {
  const socket = createSocket('udp4');
  await once(socket.bind(port, '127.0.0.1'), 'listening').catch((error) => {
    socket.close();
    throw error;
  });
  return socket;
}

/** Two free loopback ports in a row. */
async function portPair() {
  const socket = await bound(0);
  try {
    return [socket, await bound(socket.address().port + 1)];
  } catch {
    socket.close();
    return portPair();
  }
}

/**
 * Plays PstRotator, and gives the function that takes a datagram. While it tracks, it turns back to its own target after
 * every command. It answers with the position that it last read from its controller, every `refreshMs`.
 */
export function playPstRotator(program, { azimuth, elevation, refreshMs = 0, spell = (deg) => `${deg.toFixed(1)}\r` }) {
  const read = () => ({ AZ: azimuth.shaftDeg, EL: elevation?.shaftDeg });
  let known = read();
  const refresher = refreshMs ? setInterval(() => (known = read()), refreshMs) : undefined;
  program.stopReading = () => clearInterval(refresher);
  program.heardMs = [];
  return (datagram, reply) => {
    const body = /^<PST>(.*)<\/PST>$/.exec(datagram)?.[1];
    program.heardMs.push(performance.now());
    if (!body || program.listening === false || program.loses?.(body)) return;
    if (!refreshMs) known = read();
    if (body === 'AZ?') reply(`AZ:${spell(known.AZ)}`);
    if (body === 'EL?' && elevation) reply(`EL:${spell(known.EL)}`);
    for (const [, name, value] of body.matchAll(/<(\w+)>([\d.-]+)<\/\1>/g)) {
      reply(`OK:${name}:${value}\r`);
      if (name === 'TRACK') program.tracking = value === '1';
      if (name === 'STOP') [azimuth, elevation].forEach((axis) => axis?.stop());
      ({ AZIMUTH: azimuth, ELEVATION: elevation })[name]?.moveTo(Number(value));
      if (program.tracking) azimuth.moveTo(250);
    }
  };
}

/** For virtual time, whose network has only streams. */
export function servePstRotator(stream, habits) {
  const program = { tracking: true };
  const take = playPstRotator(program, habits);
  stream.on('close', program.stopReading).on('data', (bytes) => {
    for (const datagram of String(bytes).match(/<PST>.*?<\/PST>/g)) take(datagram, (text) => stream.write(text));
  });
  return program;
}

/** PstRotator on UDP, where it answers to the next port up. That port is held until `releaseReplyPort`. */
export async function startPstRotator(habits) {
  const [socket, spare] = await portPair();
  const { port } = socket.address();
  let held = true;
  const program = {
    address: `127.0.0.1:${port}`,
    tracking: true,
    listening: true,
    loses: () => false,
    releaseReplyPort: () => new Promise((resolve) => (held && !(held = false) ? spare.close(resolve) : resolve())),
    close: () => Promise.all([program.releaseReplyPort(), new Promise((resolve) => socket.close(resolve))]),
  };
  const take = playPstRotator(program, habits);
  socket.on('close', program.stopReading).on('message', (bytes, sender) => {
    // Only the driver under test is ever answered.
    take(bytes, (text) => sender.port === port + 1 && socket.send(text, port + 1, '127.0.0.1'));
  });
  return program;
}
