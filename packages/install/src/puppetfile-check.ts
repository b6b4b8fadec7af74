import { dirname } from 'node:path'
import type { CompilerSettings } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { Bounds } from './folder/bounds.ts'
import { namesIn } from './folder/place.ts'
import { describePin, standingOf } from './folder/standing.ts'
import { findList, isPuppetfile, readList } from './wanted/read-list.ts'
import { ListSandbox } from './wanted/sandbox.ts'
import { isRemote, type RemoteOrigin, type Wanted } from './wanted/wanted.ts'

export interface PuppetfileCheck {
  readonly file: string
  /** The modules that it fetches, which are other people's code. */
  readonly modules: readonly string[]
  readonly errors: readonly PuppetError[]
  readonly warnings: readonly PuppetError[]
  /** One for each installed module that is not at its pin. It uses no network, so a branch is never behind. */
  offPin(): PuppetError[]
}

/** Undefined for an environment that has no Puppetfile. */
export function checkPuppetfile(settings: CompilerSettings): PuppetfileCheck | undefined {
  const file = findList(new ListSandbox(settings))
  const list = file !== undefined && isPuppetfile(file) ? readList(settings) : undefined
  if (!list) return undefined
  const { names, modules, errors, warnings, folder } = list
  const bounds = new Bounds(settings)
  const isUnread = names.length === 0 && errors.length > 0
  // Ruby that the sandbox stopped may well run on the server.
  const isOutOfReach = isUnread && errors.every(({ code }) => code === 'NOT_ALLOWED' || code === 'UNSUPPORTED')
  const own = modules.filter(({ origin }) => origin.kind === 'local').map(({ name }) => name)
  return {
    file: list.file,
    modules: isUnread && bounds.allow(folder) ? namesIn(folder) : names.filter((name) => !own.includes(name)),
    errors: isOutOfReach ? [] : errors,
    warnings: isOutOfReach ? errors : warnings,
    offPin: () => modules.flatMap((one) => (isRemote(one) && bounds.allow(dirname(one.path)) ? offPin(one) : [])),
  }
}

function offPin(wanted: Wanted<RemoteOrigin>): PuppetError[] {
  const { verdict, found, marker } = standingOf(wanted)
  if (verdict !== 'off-pin') return []
  const message = `The installed '${wanted.name}' is ${found}, not ${describePin(wanted.origin)}`
  const hint = marker ? "Run 'pupcat install'." : "Update it, or delete it and run 'pupcat install'."
  return [new PuppetError('BAD_MODULE', message, { place: wanted.place, hint })]
}
