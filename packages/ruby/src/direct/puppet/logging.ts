import type { LogLevel } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import type { Methods, Variadic } from '../runtime/method.ts'
import { join, toText } from '../runtime/text.ts'
import type { World } from '../runtime/world.ts'

const LEVELS: readonly LogLevel[] = ['debug', 'info', 'notice', 'warning', 'err', 'alert', 'emerg', 'crit']

export function isLogLevel(name: string): boolean {
  return LEVELS.some((level) => level === name)
}

/** `debug`, `notice` and the rest, as Puppet, scopes and templates have them. What a type logs as it loads is dropped. */
export function logMethods(): Methods<Value> {
  const logger = (level: LogLevel): Variadic<Value> =>
    function (_, args, block) {
      const message = block ? toText(this, block.call([])) : join(this, args, ' ')
      this.world.effects++
      this.world.caller?.log(level, message)
      return null
    }
  return { variadic: Object.fromEntries(LEVELS.map((level) => [level, logger(level)])) }
}

export function warnOnce(world: World, key: string, message: string): null {
  world.effects++
  world.caller?.warnOnce(key, message)
  return null
}
