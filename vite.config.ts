import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { builtInCases } from './scripts/casesPlugin';

export default defineConfig({
  // Relative, so that the page works from any folder of any static host.
  base: './',
  appType: 'mpa',
  cacheDir: '.cache/vite',
  plugins: [react(), builtInCases()],
  worker: { format: 'es' },
  build: { outDir: 'dist/page', target: 'es2023', reportCompressedSize: false, chunkSizeWarningLimit: 800 },
});
