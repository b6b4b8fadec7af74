import { createHash } from 'node:crypto'
import { closeSync, openSync, readSync, statSync } from 'node:fs'

const POINTER = /^version https:\/\/git-lfs\S+\noid sha256:(\w+)\nsize (\d+)\n$/
const LONGEST_POINTER = 1024

/** Whether `stored` is what Git LFS keeps in place of the file at `path`. */
export function isLfsPointerTo(stored: Buffer, path: string): boolean {
  const [, digest, size] = POINTER.exec(stored.toString('latin1', 0, LONGEST_POINTER)) ?? []
  return digest !== undefined && statSync(path).size === Number(size) && sha256Of(path) === digest
}

function sha256Of(path: string): string {
  const hash = createHash('sha256')
  const chunk = Buffer.allocUnsafe(2 ** 20)
  const file = openSync(path, 'r')
  try {
    for (let length = readSync(file, chunk); length > 0; length = readSync(file, chunk)) {
      hash.update(chunk.subarray(0, length))
    }
  } finally {
    closeSync(file)
  }
  return hash.digest('hex')
}
