import { closeSync, openSync, readSync, statSync } from 'node:fs'

const CHUNK_BYTES = 2 ** 20

/** Compares two files of any size, in little memory. */
export function sameContent(first: string, second: string): boolean {
  if (first === second) return true
  const { size } = statSync(first)
  if (size !== statSync(second).size) return false
  for (let at = 0; at < size; at += CHUNK_BYTES) {
    const length = Math.min(CHUNK_BYTES, size - at)
    if (!readChunk(first, at, length).equals(readChunk(second, at, length))) return false
  }
  return true
}

function readChunk(path: string, at: number, length: number): Buffer {
  const file = openSync(path, 'r')
  try {
    const chunk = Buffer.allocUnsafe(length)
    return chunk.subarray(0, readSync(file, chunk, 0, length, at))
  } finally {
    closeSync(file)
  }
}
