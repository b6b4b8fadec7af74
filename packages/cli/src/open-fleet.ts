import { type Environment, openEnvironment } from '@pupcat/api'
import { type EnvironmentFlags, environmentOptions } from './flags/environment.ts'
import type { Invocation } from './invocation.ts'
import { CRubyTally } from './output/cruby-tally.ts'
import { ReuseTally } from './output/reuse-tally.ts'

export interface OpenFleet {
  readonly environment: Environment
  readonly cruby: CRubyTally
  readonly reuse: ReuseTally
}

/** Opens the environment for a command that goes over many nodes. */
export async function openFleet(flags: EnvironmentFlags, invocation: Invocation): Promise<OpenFleet> {
  const cruby = new CRubyTally()
  const reuse = new ReuseTally()
  const environment = await openEnvironment({
    ...environmentOptions(flags),
    logger: (record) => invocation.reporter.log(record, true),
    onCRuby: flags.ruby === 'cruby' ? undefined : (_node, uses) => cruby.add(uses),
    onReuse: () => reuse.add(),
    signal: invocation.catchInterrupts(),
  })
  return { environment, cruby, reuse }
}
