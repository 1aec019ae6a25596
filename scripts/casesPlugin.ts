import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { Plugin } from 'vite';
import { readNotes } from '../src/edit/notes';

function readCase(folder: string): Map<string, string> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.sort().map((path) => [relative(folder, path).replaceAll(sep, '/'), readFileSync(path, 'utf8')]));
}

/** `cases/index.json` for the gallery, and `cases/<name>.case.json` so that a case arrives in one request. */
function bundleCases(publicDir: string): Map<string, string> {
  const root = join(publicDir, 'cases');
  const folders = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const cases = folders.map(({ name }) => ({ id: name, files: readCase(join(root, name)) }));
  const index = cases.map(({ id, files }) => {
    const { title, group, order, summary } = readNotes(files);
    const application = /^application\s+(\w+)/m.exec(files.get('system/controlDict') ?? '')?.[1] ?? '';
    return { id, title: title || id, group: group || 'More', order: order || 1000, summary, application };
  });
  return new Map([
    ['cases/index.json', JSON.stringify(index.sort((a, b) => a.order - b.order))],
    ...cases.map(({ id, files }) => [`cases/${id}.case.json`, JSON.stringify(Object.fromEntries(files))] as const),
  ]);
}

/** Lists and bundles the folders of `public/cases`, since a static host cannot list a folder. */
export function builtInCases(): Plugin {
  let publicDir = '';
  return {
    name: 'froth:built-in-cases',
    configResolved(config) {
      publicDir = config.publicDir;
    },
    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        const path = /\/(cases\/[^/]+\.json)$/.exec(request.url ?? '')?.[1];
        const body = path && bundleCases(publicDir).get(path);
        if (body) response.setHeader('Content-Type', 'application/json').end(body);
        else next();
      });
    },
    generateBundle() {
      for (const [fileName, source] of bundleCases(publicDir)) this.emitFile({ type: 'asset', fileName, source });
    },
  };
}
