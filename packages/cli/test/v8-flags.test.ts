import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { TUNED_V8, v8Flags } from '../src/launch/v8-flags.ts'

/** Sets each list of flags in turn, in a process of its own. V8 takes a code cache only under the tag that made it. */
function tagsAfter(...lists: string[]) {
  const script = `const v8 = require('node:v8')
    const tags = [v8.cachedDataVersionTag()]
    for (const flags of ${JSON.stringify(lists)}) {
      v8.setFlagsFromString(flags)
      tags.push(v8.cachedDataVersionTag())
    }
    console.log(JSON.stringify(tags))`
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' })
  return { tags: JSON.parse(stdout), stderr }
}

describe.runIf(process.versions.v8.startsWith(TUNED_V8))('the flags of V8', () => {
  test.each(['short', 'long'] as const)('for a %s run are all known, and the usual ones undo them', (length) => {
    const { tags, stderr } = tagsAfter(v8Flags(length), v8Flags('usual'))
    const [untouched, tuned, restored] = tags
    expect(stderr).toBe('')
    expect(tuned).not.toBe(untouched)
    expect(restored).toBe(untouched)
  })
})
