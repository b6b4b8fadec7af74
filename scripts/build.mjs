// Bundles the command line into dist/, or into the folder given as the first argument.
import { existsSync } from 'node:fs'
import { build } from 'esbuild'

if (existsSync('packages/cli/src/main.ts')) {
  await build({
    entryPoints: ['packages/cli/src/main.ts'],
    outfile: `${process.argv[2] ?? 'dist'}/bin.cjs`,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
  })
}
