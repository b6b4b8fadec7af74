import { PuppetError } from '@pupcat/diagnostics'
import { stringify, type Value } from '@pupcat/types'
import type { Compilation } from '../compilation.ts'
import { checkAssignable, isMatchVariable, isReserved } from '../scope.ts'
import type { FactReads } from './fact-reads.ts'

const AUTOMATIC: readonly (readonly [name: string, value: string])[] = [
  ['module_name', ''],
  ['title', 'main'],
  ['name', 'main'],
]

/** The variables that the top scope starts with. Reading one is reading the fact of that name, even if there is none. */
export class TopVariables extends Map<string, Value> {
  /** Those that no fact can give. */
  private readonly own = new Set(['environment', 'trusted', 'server_facts', 'facts'])
  private readonly reader: FactReads

  constructor({ request, layout, facts, asked }: Compilation) {
    super()
    this.reader = asked.facts
    for (const source of [request.parameters, request.facts, request.serverFacts]) {
      source?.forEachUnread((value, key) => {
        const name = stringify(key)
        if (name === 'trusted' || name === 'environment' || super.has(name)) return
        checkAssignable(name, undefined)
        this.set(name, value)
        if (source === request.parameters) this.own.add(name)
      })
    }
    this.set('environment', layout.name)
    this.set('trusted', request.trusted)
    this.set('server_facts', request.serverFacts.clone().set('environment', layout.name))
    this.set('facts', facts)
    for (const [name, value] of AUTOMATIC) {
      if (super.has(name)) {
        const hint = `The node has a fact or parameter named '${name}', which Puppet sets itself.`
        throw new PuppetError('REASSIGNMENT', `Cannot reassign variable '$${name}'`, { hint })
      }
      this.set(name, value)
    }
  }

  override get(name: string): Value | undefined {
    const value = super.get(name)
    if (!this.own.has(name)) this.reader.readKey(name, value)
    return value
  }

  override has(name: string): boolean {
    this.reader.readPresence(name)
    return super.has(name)
  }

  override keys(): MapIterator<string> {
    this.reader.readNames()
    return super.keys()
  }

  /** All but the facts that no code has asked for. */
  valuesInUse(): Value[] {
    return [...this].filter(([name]) => this.own.has(name) || this.reader.hasRead(name)).map(([, value]) => value)
  }
}

/** Whether the top scope can have no fact of this name. */
export function isRefusedAtTop(name: string): boolean {
  return isReserved(name) || isMatchVariable(name) || AUTOMATIC.some(([taken]) => taken === name)
}
