import { execFile, spawn } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { wav } from './audio.ts';
import { tempPath } from './cli.ts';
import { until } from './wait.ts';

/** A PulseAudio server of its own, with three virtual cables and no hardware. `env` points a program at it. */
export async function startSoundServer() {
  const socket = tempPath('socket');
  const env = { HOME: dirname(socket), XDG_RUNTIME_DIR: dirname(socket), PULSE_SERVER: `unix:${socket}` };
  const options = { env: { PATH: process.env.PATH, ...env } };
  const modules = [
    ...['other', 'cable'].map((name) => `module-null-sink sink_name=${name} rate=44100 norewinds=1`),
    'module-null-sink sink_name=wide rate=192000 norewinds=1',
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  ];
  const flags = ['-n', '--daemonize=no', '--exit-idle-time=-1', '--use-pid-file=no', '--disable-shm'];
  const server = spawn('pulseaudio', [...flags, ...modules.flatMap((text) => ['-L', text])], {
    ...options,
    stdio: 'ignore',
  });
  await until(() => existsSync(socket));
  let player;
  return {
    env,
    pactl: (...args) => promisify(execFile)('pactl', args, options),
    /** Plays these values at 8,000 a second into the cable, in place of what was playing. */
    play(values) {
      const path = tempPath('played.wav');
      writeFileSync(path, wav([values]));
      player?.kill();
      player = spawn('paplay', ['--device=cable', path], { ...options, stdio: 'ignore' });
    },
    close() {
      player?.kill();
      server.kill('SIGKILL');
    },
  };
}
