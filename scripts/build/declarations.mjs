import { execFileSync } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, isAbsolute, join } from 'node:path'
import { root } from './sources.mjs'

/** What a user has installed. All other packages are bundled, so their types are not there. */
const PEERS = /^(node:|vitest)/

/**
 * Writes the declarations that the public entries reach to `out`/types.
 * @param {string} out
 * @param {string[]} values The names that the library exports at run time.
 */
export async function writeDeclarations(out, values) {
  const all = join(out, 'all-types')
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')
  execFileSync(process.execPath, [tsc, '--project', 'scripts/build/tsconfig.declarations.json', '--outDir', all], {
    cwd: root,
    stdio: 'inherit',
  })

  // These take a second to load, which a quick build is spared. The plug-in parses with @typescript/typescript6.
  const [{ rollup }, { dts }] = await Promise.all([import('rollup'), import('rollup-plugin-dts')])
  const bundle = await rollup({
    input: {
      library: join(all, 'api/src/index.d.ts'),
      vitest: join(all, 'testing/src/index.d.ts'),
      'vitest-plugin': join(all, 'testing/src/plugin/index.d.ts'),
    },
    external: isThirdParty,
    treeshake: { moduleSideEffects: 'no-external' },
    plugins: [dts({ compilerOptions: { paths: { '@pupcat/*': [join(all, '*/src/index.d.ts')] } } })],
  })
  const { output } = await bundle.write({ dir: join(out, 'types'), chunkFileNames: 'common-[hash].d.ts' })
  rmSync(all, { recursive: true })
  // The plug-in turns a class that is exported only as a type into a value, which users could then try to import.
  writeFileSync(
    join(out, 'types/index.d.ts'),
    `export type * from './library.js';\nexport { ${values.join(', ')} } from './library.js';\n`,
  )

  const own = output.map(({ fileName }) => fileName)
  const imported = output.flatMap((file) => (file.type === 'chunk' ? [...file.imports, ...file.dynamicImports] : []))
  const lacking = imported.find((specifier) => !own.includes(specifier) && !PEERS.test(specifier))
  if (lacking) throw new Error(`A public type needs '${lacking}', which users do not have`)
}

/** @param {string} specifier */
function isThirdParty(specifier) {
  return !/^(\.|@pupcat\/)/.test(specifier) && !isAbsolute(specifier)
}
