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
 * Plays PstRotator, which answers to the next port up. That port is held until `releaseReplyPort`. While it tracks, it
 * turns back to its own target after every command.
 */
export async function startPstRotator({ azimuth, elevation, spell = (deg) => `${deg.toFixed(1)}\r` }) {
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
  socket.on('message', (bytes, sender) => {
    const body = /^<PST>(.*)<\/PST>$/.exec(bytes)?.[1];
    if (!body || !program.listening || program.loses(body)) return;
    // Only the driver under test is ever answered.
    const reply = (text) => sender.port === port + 1 && socket.send(text, port + 1, '127.0.0.1');
    if (body === 'AZ?') reply(`AZ:${spell(azimuth.shaftDeg)}`);
    if (body === 'EL?' && elevation) reply(`EL:${spell(elevation.shaftDeg)}`);
    for (const [, name, value] of body.matchAll(/<(\w+)>([\d.-]+)<\/\1>/g)) {
      reply(`OK:${name}:${value}\r`);
      if (name === 'TRACK') program.tracking = value === '1';
      if (name === 'STOP') [azimuth, elevation].forEach((axis) => axis?.stop());
      ({ AZIMUTH: azimuth, ELEVATION: elevation })[name]?.moveTo(Number(value));
      if (program.tracking) azimuth.moveTo(250);
    }
  });
  return program;
}
