import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { fail } from '../foam/problem';
import type { ServeRequest } from './arguments';
import { PAGE_FOLDER } from './installation';
import { terminal } from './terminal';

const FIRST_PORT = 4173;
const PORTS_TO_TRY = 20;

export async function serve({ port, host }: ServeRequest): Promise<void> {
  if (!existsSync(join(PAGE_FOLDER, 'index.html')))
    fail('The page has not been built.', undefined, 'Run `npm run build`.');
  // `dev` looks at the disk for each request, so that a new build is served at once.
  const server = createServer(sirv(PAGE_FOLDER, { dev: true, etag: true }));
  for (let next = port ?? FIRST_PORT; !server.listening; next++) {
    await once(server.listen(next, host), 'listening').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EADDRINUSE') throw error;
      if (port !== undefined || next >= FIRST_PORT + PORTS_TO_TRY)
        fail(`Port ${next} is in use.`, undefined, 'Choose another with --port.');
    });
  }
  const shown = host.includes(':') ? `[${host}]` : host;
  terminal.log(`Froth is at http://${shown}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
}
