import { createHash } from 'node:crypto'
import type { Layout } from '@pupcat/loader'

/**
 * The result of running the Ruby file at `path`, through the disk cache. What a run depends on is known only once it
 * has run: `inputsOf` digests that as it is now, and a stale entry leads on to the key of a newer one.
 */
export function cachedRun<Result>(
  layout: Layout,
  cacheKind: string,
  [path, ...question]: readonly [path: string, ...question: string[]],
  run: () => Result,
  inputsOf: (result: Result) => string,
): Result {
  let key = [...layout.modulePath, layout.options.moduleLibs === true, digestOfFiles([path], layout), ...question].join(
    '\0',
  )
  for (;;) {
    let isFresh = false
    const entry = layout.cache.json(cacheKind, key, () => {
      isFresh = true
      const result = run()
      return { result, inputs: inputsOf(result) }
    })
    if (isFresh) return entry.result
    const inputs = inputsOf(entry.result)
    if (inputs === entry.inputs) return entry.result
    key += inputs
  }
}

export function digestOfFiles(paths: readonly string[], layout: Layout): string {
  const hash = createHash('sha256')
  for (const path of paths) hash.update(`\0${path}\0`).update(layout.files.bytes(path) ?? '\0')
  return hash.digest('hex')
}
