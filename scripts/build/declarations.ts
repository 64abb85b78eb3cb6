import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));

const FLAGS = [
  '--ignoreConfig',
  '--declaration',
  '--emitDeclarationOnly',
  '--noCheck',
  '--noResolve',
];

/** Emits these files' declarations alone: the public types are written to need no others. */
export function emitDeclarations(sourceDirectory: string, files: string[], outDir: string): void {
  execFileSync(
    process.execPath,
    [join(typescript, 'bin/tsc'), ...FLAGS, '--outDir', outDir, ...files],
    {
      cwd: sourceDirectory,
      stdio: 'inherit',
    },
  );
  for (const file of files) {
    const path = join(outDir, file.replace(/\.ts$/, '.d.ts'));
    writeFileSync(path, readFileSync(path, 'utf8').replace(/(from '\.\/[\w-]+)\.ts'/g, "$1.js'"));
  }
}
