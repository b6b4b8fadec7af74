import { Source } from '@pupcat/diagnostics'
import { Hiera, type HieraOptions, type HieraScope } from '@pupcat/hiera'
import { type LayoutOptions, parseYaml } from '@pupcat/loader'
import { coreTypeFromText, type PHash, rubyInspect, type Value } from '@pupcat/types'
import { layoutAt, plant, type Tree } from '../../loader/test/support.ts'

export { errorOf } from '../../loader/test/support.ts'

export const value = (yaml: string) => parseYaml(new Source(null, yaml))

/** A site made of `tree`, with its environment in `env/`, and one node of it. */
export function siteOf(
  tree: Tree,
  options: Partial<HieraOptions> = {},
  layoutOptions = (_root: string): Partial<LayoutOptions> => ({}),
) {
  const root = plant(tree)
  const hiera = new Hiera(layoutAt(root, layoutOptions(root)), { strict: 'error', ...options })
  const variables = new Map<string, Value>()
  const warnings: string[] = []
  const scope: HieraScope = {
    moduleName: 'caller',
    className: 'caller::sub',
    variable: (name) => variables.get(name.replace(/^::/, '')),
    callFunction: (name) => {
      throw new Error(`Unexpected call of ${name}`)
    },
    resolveType: (text) => coreTypeFromText(text),
    log: (_, message) => warnings.push(message),
    warnOnce: (_, message) => warnings.push(message),
  }
  /** Looks a key up for a new node, and shows the value as Ruby would. */
  const show = (key: string, merge?: Value, given?: PHash) => {
    const found = hiera.forNode(given).lookup(key, scope, merge)
    return found === undefined ? found : rubyInspect(found)
  }
  return { root, hiera, node: hiera.forNode(), scope, variables, warnings, show }
}

/** A hierarchy of one file for each text, strongest first. */
export function levels(...texts: string[]): Tree {
  const paths = texts.map((_, index) => `${index}.yaml`)
  return {
    'env/hiera.yaml': `version: 5\nhierarchy: [{name: All, paths: [${paths}]}]`,
    ...Object.fromEntries(texts.map((text, index) => [`env/data/${paths[index]}`, text])),
  }
}
