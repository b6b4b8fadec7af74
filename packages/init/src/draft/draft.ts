import { PHash, type Value } from '@pupcat/types'

/** One value of `pupcat.yaml`. */
export interface Setting {
  /** The keys that lead to it. */
  readonly keys: readonly string[]
  readonly value: Value
  /** Why it is there, for its comment. */
  readonly reason?: string | undefined
  /** True where the repository does not show that it is right. */
  readonly isGuess?: boolean | undefined
}

export function startsWith(keys: readonly string[], start: readonly string[]): boolean {
  return start.every((key, at) => keys[at] === key)
}

/** A `pupcat.yaml` in the making. It never changes, so a setting that did not help is simply dropped. */
export class Draft {
  constructor(readonly settings: readonly Setting[] = []) {}

  /** A new setting replaces those at and below its keys, and one above them that cannot hold it. */
  with(...added: readonly Setting[]): Draft {
    let { settings } = this
    for (const setting of added) {
      const gives = ({ keys, value }: Setting): boolean =>
        startsWith(keys, setting.keys) || (startsWith(setting.keys, keys) && !(value instanceof PHash))
      settings = [...settings.filter((known) => !gives(known)), setting]
    }
    return new Draft(settings)
  }

  /** The settings at and below `keys`, oldest first. */
  under(...keys: readonly string[]): Setting[] {
    return this.settings.filter((setting) => startsWith(setting.keys, keys))
  }

  /** Without the entries of other nodes, which a trial of this one need not parse. */
  forNode(node: string): Draft {
    return new Draft(this.settings.filter(({ keys }) => keys[0] !== 'nodes' || keys[1] === node))
  }

  without(...keys: readonly string[]): Draft {
    return new Draft(this.settings.filter((setting) => !startsWith(setting.keys, keys)))
  }
}
