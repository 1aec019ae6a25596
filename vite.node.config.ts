import { defineConfig } from 'vite';

/** The command line and the library, with every dependency bundled but the optional `webgpu`. */
export default defineConfig({
  cacheDir: '.cache/vite',
  publicDir: false,
  ssr: { noExternal: true, external: ['webgpu'] },
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
      checks: { bundlerTimings: false },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
