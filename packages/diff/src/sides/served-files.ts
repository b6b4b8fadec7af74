import { readFileSync, statSync } from 'node:fs'
import { servedPath } from '@pupcat/check'
import type { Layout } from '@pupcat/loader'
import type { FileContent, SourceDifference, SourceRequest } from '../compare/sources.ts'
import { sameContent } from './same-content.ts'

const LARGEST_SHOWN_BYTES = 2 ** 21

interface ServedFile {
  readonly address: string
  readonly real: string
}

/** Compares the files that the two sides' servers would hand out for `source => 'puppet:///modules/...'`. */
export class ServedFiles {
  private readonly known = new Map<string, SourceDifference[]>()

  constructor(
    readonly from: Layout,
    readonly to: Layout,
  ) {}

  compare(before: SourceRequest | undefined, after: SourceRequest | undefined): SourceDifference[] {
    const key = JSON.stringify([before, after])
    let differences = this.known.get(key)
    if (!differences) {
      differences = this.find(before, after)
      this.known.set(key, differences)
    }
    return differences
  }

  private find(before: SourceRequest | undefined, after: SourceRequest | undefined): SourceDifference[] {
    const [old, now] = [served(before, this.from), served(after, this.to)]
    return [...new Set([...old.keys(), ...now.keys()])].sort().flatMap((name) => {
      const [oldFile, newFile] = [old.get(name), now.get(name)]
      const address = (newFile ?? oldFile)?.address ?? name
      const differences: SourceDifference[] = []
      if (!oldFile || !newFile || !sameContent(oldFile.real, newFile.real)) {
        differences.push({ address, before: contentOf(oldFile), after: contentOf(newFile) })
      }
      if (after?.copiesMode && oldFile && newFile && isExecutable(oldFile) !== isExecutable(newFile)) {
        differences.push({ address, isExecutable: isExecutable(newFile) })
      }
      return differences
    })
  }
}

function isExecutable({ real }: ServedFile): boolean {
  return (statSync(real).mode & 0o100) !== 0
}

/** By the path below the resource's own, which is empty for a single file. The first source that has a path wins. */
function served(request: SourceRequest | undefined, layout: Layout): Map<string, ServedFile> {
  const { files } = layout
  const found = new Map<string, ServedFile>()
  for (const given of request?.addresses ?? []) {
    const address = given.replace(/\/+$/, '')
    const path = servedPath(address, layout)
    const kind = path && files.kind(path)
    if (!path || !kind) continue
    const walk = (inside: string): void => {
      const entry = files.kind(path + inside)
      const real = entry === 'file' ? files.realPath(path + inside) : undefined
      if (real && !found.has(inside)) found.set(inside, { address: address + inside, real })
      if (entry !== 'directory' || !request?.recurse || (inside !== '' && files.isLink(path + inside))) return
      for (const child of files.list(path + inside)) walk(`${inside}/${child}`)
    }
    walk('')
    if (kind === 'file' || !request?.all) break
  }
  return found
}

function contentOf(file: ServedFile | undefined): FileContent | undefined {
  if (!file) return undefined
  const { size } = statSync(file.real)
  return size > LARGEST_SHOWN_BYTES ? size : readFileSync(file.real)
}
