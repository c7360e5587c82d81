/** A redis-server of one's own, on loopback, which keeps nothing on disk. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';

export interface RedisServer {
  port: number;
  stop(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function startRedis(port: number, flags: string[] = []): Promise<RedisServer> {
  const settings = [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--save',
    '',
    '--dbfilename',
    `none-${port}`,
  ];
  const child = spawn('redis-server', [...settings, ...flags], { cwd: tmpdir() });
  const closed = new Promise((resolve) => child.on('close', resolve));
  let log = '';
  await new Promise<void>((resolve, reject) => {
    child.on('error', reject).on('close', () => reject(new Error(`redis-server did not start: ${log}`)));
    child.stdout.on('data', (text: Buffer) => {
      log += text;
      if (log.includes('Ready to accept connections')) resolve();
    });
  });
  const stop = async (): Promise<void> => {
    child.kill('SIGKILL');
    await closed;
  };
  return { port, stop };
}
