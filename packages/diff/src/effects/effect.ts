import type { ResourceChange } from '../compare/change.ts'

export const CAUSE_KINDS = ['manifest', 'template', 'hiera', 'file'] as const

/** Something that an agent does, beyond setting a value. It reads as a sentence: `restarts Service[sshd]`. */
export interface DiffAction {
  readonly verb:
    | 'restarts'
    | 'starts'
    | 'stops'
    | 'runs'
    | 'remounts'
    | 'refreshes'
    | 'installs'
    | 'updates'
    | 'reinstalls'
    | 'removes'
  readonly resource: string
  /** The end of the sentence, such as `if it is running`. */
  readonly note?: string | undefined
}

/** An edit that leads to a change. It quotes no line, since that may hold a secret. */
export interface DiffCause {
  readonly kind: (typeof CAUSE_KINDS)[number]
  readonly file: string
  readonly line?: number | undefined
  /** The Hiera key. */
  readonly key?: string | undefined
  /** Whether the edit only took lines away. `line` is then the old side's. */
  readonly deleted?: boolean | undefined
}

/** A change to something on the machine. It has `change` or `file`. */
export interface DiffEffect {
  /** A key of the report's `changes`. */
  readonly change?: string | undefined
  /** A file that several resources make, as the change of one `File`. */
  readonly file?: ResourceChange | undefined
  /** Whether the resource leaves the catalog, and stays on the machine. */
  readonly unmanaged?: boolean | undefined
  /** What else a reader must know, such as that the resource is `noop`. */
  readonly remark?: string | undefined
  /** What the agent does to the resource itself. */
  readonly actions: readonly DiffAction[]
  /** What it does to others, because this one changed. */
  readonly refreshes: readonly DiffAction[]
  readonly causes: readonly DiffCause[]
  /** Keys of the report's `changes`: the classes, defines and fragments that it comes from. */
  readonly folded: readonly string[]
}
