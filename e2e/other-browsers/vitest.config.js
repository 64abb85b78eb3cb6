import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: '../../node_modules/.vite',
  test: {
    include: ['*.scenarios.js'],
    reporters: 'verbose',
    fileParallelism: false,
    testTimeout: 60_000,
    expect: { poll: { timeout: 30_000 } },
    // Node loads the built product as it is, without Vite's transforms.
    server: { deps: { external: [/\/dist\//] } },
  },
});
