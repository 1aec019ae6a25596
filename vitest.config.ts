import { defineConfig } from 'vitest/config';

/** `--mode openfoam` runs the checks against outside programs in place of the rest. */
export default defineConfig(({ mode }) => ({
  cacheDir: '.cache/vitest',
  test:
    mode === 'openfoam'
      ? { include: ['tests/openfoam/**/*.test.ts'], testTimeout: 900_000, hookTimeout: 900_000, fileParallelism: false }
      : {
          include: ['src/**/*.test.ts', 'tests/**/*.test.ts'],
          exclude: ['tests/openfoam/**'],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
}));
