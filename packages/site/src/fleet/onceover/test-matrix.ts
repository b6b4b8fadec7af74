import type { Compiler } from '@pupcat/compiler'
import { didYouMean, locate } from '@pupcat/diagnostics'
import type { Keys } from '../../config/data-file.ts'
import { isRegexp, namesLike } from '../../nodes/patterns.ts'
import { classesLike, isClassName } from '../class-names.ts'
import type { Members, OnceoverFile } from './onceover-file.ts'

export interface OnceoverTest {
  readonly className: string
  readonly factSet: string
}

/** The pairs that `onceover run spec` would compile. One may come several times. */
export function specTests(file: OnceoverFile, compiler: Compiler): OnceoverTest[] {
  const { classes = [], nodes = [], test_matrix } = file.data
  const listed = classes.flatMap((name, at) => {
    const plain = name.replace(/^::/, '')
    if (!isRegexp(name) && !isClassName(plain)) throw file.error(`'${name}' is not a class's name`, ['classes', at])
    try {
      return classesLike(plain, compiler)
    } catch (error) {
      throw locate(error, file.place(['classes', at]))
    }
  })
  return compiler.withinTimeLimit(() => {
    const [classGroups, nodeGroups] = [new Groups(file, 'class', listed), new Groups(file, 'node', nodes)]
    return test_matrix.flatMap((entry, at) =>
      Object.entries(entry).flatMap(([machines, { classes, tests }]) => {
        if (tests !== 'spec' && tests !== 'all_tests') return []
        const keys = ['test_matrix', at, machines]
        const classNames = classGroups.expand(classes, [...keys, 'classes'])
        return nodeGroups
          .expand(machines, keys)
          .flatMap((factSet) => classNames.map((className) => ({ className, factSet })))
      }),
    )
  })
}

/** The groups of classes, or those of nodes. One may use those above it. */
class Groups {
  private readonly groups: Map<string, readonly string[]>

  constructor(
    private readonly file: OnceoverFile,
    private readonly kind: 'class' | 'node',
    private readonly listed: readonly string[],
  ) {
    this.groups = new Map([[kind === 'class' ? 'all_classes' : 'all_nodes', listed]])
    for (const [name, members] of Object.entries(file.data[`${kind}_groups`] ?? {})) {
      this.groups.set(name, this.expand(members ?? [], [`${kind}_groups`, name]))
    }
  }

  expand(members: Members, keys: Keys): readonly string[] {
    if (typeof members === 'string') return this.find(members, keys)
    if (Array.isArray(members)) return [...new Set(members.flatMap((name, at) => this.find(name, [...keys, at])))]
    const excluded = new Set(this.find(members.exclude, [...keys, 'exclude']))
    return this.find(members.include, [...keys, 'include']).filter((name) => !excluded.has(name))
  }

  private find(written: string, keys: Keys): readonly string[] {
    const { groups, listed, kind } = this
    const name = written.replace(/^::/, '')
    const found = groups.get(name) ?? (listed.includes(name) ? [name] : undefined)
    if (found) return found
    if (kind === 'class' && isRegexp(name)) return namesLike(name, listed)
    const hint = didYouMean(name, [...groups.keys(), ...listed])
    throw this.file.error(`'${name}' is no listed ${kind}, and no group above this line`, keys, hint)
  }
}
