import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';

it('refuses every oversized input by name, within a cap on memory and time', () => {
  const script = [
    'node_modules/vite-node/dist/cli.mjs',
    '--config',
    'vitest.config.ts',
    'src/share/testing/hostileInput.ts',
  ];
  const { status, stdout } = spawnSync(process.execPath, ['--max-old-space-size=400', ...script], {
    encoding: 'utf8',
    timeout: 110_000,
  });
  const lines = stdout.trim().split('\n');
  expect(status).toBe(0);
  expect(Number(lines.pop()?.replace('peak memory: ', ''))).toBeLessThan(1000);
  expect(lines.length).toBeGreaterThan(20);
  expect(lines.filter((line) => !/: refused: .*(limit|nested|damaged|does not end)/.test(line))).toEqual([]);
});
