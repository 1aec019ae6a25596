import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { builtInCases } from './scripts/casesPlugin';
import { leanThree } from './scripts/leanThreePlugin';

const rolldownOptions = { checks: { bundlerTimings: false } };

export default defineConfig({
  // Relative, so that the page works from any folder of any static host.
  base: './',
  appType: 'mpa',
  cacheDir: '.cache/vite',
  plugins: [
    react(),
    builtInCases(),
    leanThree(),
    VitePWA({
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ['**/*.{html,js,css,json,svg,webp,woff2}'],
        ignoreURLParametersMatching: [/./],
        // The first visit is served at once. A later version waits until it is asked for, or all tabs have closed.
        clientsClaim: true,
        inlineWorkboxRuntime: true,
        navigateFallback: null,
      },
    }),
  ],
  worker: { format: 'es', rolldownOptions },
  build: {
    outDir: 'dist/page',
    target: 'es2023',
    reportCompressedSize: false,
    chunkSizeWarningLimit: 800,
    rolldownOptions,
  },
});
