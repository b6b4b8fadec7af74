import { FILE_BACKENDS, LookupContext, NEEDS_PATH } from '@pupcat/hiera'
import { PHash, type Value } from '@pupcat/types'
import { badArguments, defineFunctions, type FunctionTable, type Overload, on } from '../builtin.ts'

/** Hiera runs its own backends directly. These serve backends of a site's own that build on them. */
export const BACKEND_FUNCTIONS: FunctionTable = defineFunctions({
  ...Object.fromEntries(
    Array.from(FILE_BACKENDS, ([name, format]) => [
      name,
      (): Overload[] => [
        on(['Hash $options', 'Puppet::LookupContext $context'], ([options, context]) =>
          contextOf(context).dataFile(pathOf(options.size === 1 ? options : new PHash(), name, 'data_hash'), format),
        ),
      ],
    ]),
  ),
  eyaml_lookup_key: () => [
    on(
      ['String[1] $key', 'Hash[String[1], Any] $options', 'Puppet::LookupContext $context'],
      ([key, options, context]) =>
        contextOf(context).eyamlValue(key, pathOf(options, 'eyaml_lookup_key', 'lookup_key'), options),
    ),
  ],
})

function pathOf(options: PHash, name: string, kind: string): string {
  const path = options.get('path')
  if (typeof path !== 'string') throw badArguments(`'${name}' ${NEEDS_PATH} ${kind} function`)
  return path
}

function contextOf(value: Value): LookupContext {
  if (value instanceof LookupContext) return value
  throw badArguments('A backend function needs the Puppet::LookupContext that Hiera gave')
}
