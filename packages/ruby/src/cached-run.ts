import { digest, type Input, type Layout } from '@pupcat/loader'

/**
 * The result of running the Ruby file at `path`, through the disk cache. What a run reads is known only once it has run,
 * so an entry holds its inputs with a digest of their answers, and a stale one leads on to the key of a newer one.
 * `otherInputs` digests whatever else a result rests on.
 */
export function cachedRun<Result>(
  layout: Layout,
  cacheKind: string,
  [path, ...question]: readonly [path: string, ...question: string[]],
  run: () => Result,
  otherInputs?: (result: Result) => string,
): Result {
  const { tracker, answers, modulePath, options } = layout
  const stateOf = (inputs: readonly Input[], result: Result): string =>
    digest('sha256', JSON.stringify([inputs.map((input) => answers.to(input)), otherInputs?.(result)]))
  tracker.note('content', path)
  let key = [...modulePath, options.moduleLibs === true, path, answers.to(`content ${path}`), ...question].join('\0')
  for (;;) {
    let isFresh = false
    const entry = layout.cache.json(cacheKind, key, () => {
      isFresh = true
      const reads = tracker.newReads()
      const result = tracker.record(reads, run)
      const inputs = [...reads.allInputs()].filter((input) => input !== `content ${path}`)
      return { result, inputs, state: stateOf(inputs, result) }
    })
    if (isFresh) return entry.result
    const state = stateOf(entry.inputs, entry.result)
    if (state === entry.state) {
      tracker.noteAll(entry.inputs)
      return entry.result
    }
    key += state
  }
}
