import { basename } from 'node:path';
import type { Plugin } from 'vite';

/** Vite would put each HTML file in a folder named after its package. */
export function flattenPages(): Plugin {
  return {
    name: 'flatten-pages',
    enforce: 'post',
    generateBundle(_options, bundle) {
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type !== 'asset' || !name.endsWith('.html')) continue;
        delete bundle[name];
        this.emitFile({ type: 'asset', fileName: basename(name), source: file.source });
      }
    },
  };
}
