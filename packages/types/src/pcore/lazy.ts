/** A constant that is built on first use, so that loading a module costs nothing. */
export function lazy<T extends object>(build: () => T): () => T {
  let built: T | undefined
  return (): T => {
    built ??= build()
    return built
  }
}
