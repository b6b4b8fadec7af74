import { PuppetError } from '@pupcat/diagnostics'
import { coreTypeFromText, labelOf, ObjectInstance, PHash, PIterator, PType, type Value } from '@pupcat/types'
import { badArguments, defineFunctions, type FunctionTable, on } from '../builtin.ts'
import { untilBreak } from './walk.ts'

type Step = [path: Value[], value: Value]

interface TreeOptions {
  readonly containers: PType
  readonly withContainers: boolean
  readonly withValues: boolean
  readonly withReferences: boolean
}

const TREE = 'Variant[Iterator, Array, Hash, Object] $tree'
const OPTIONS = 'OptionsType $options?'
const ALIASES = {
  OptionsType: `Struct[{container_type => Optional[Type], include_root => Optional[Boolean],
    include_containers => Optional[Boolean], include_values => Optional[Boolean],
    order => Optional[Enum[depth_first, breadth_first]], include_refs => Optional[Boolean]}]`,
}

export const TREE_FUNCTIONS: FunctionTable = defineFunctions({
  tree_each: () => [
    on(
      [TREE, OPTIONS, 'Callable[2,2] &block'],
      ([tree, options], block) => visitTree(tree, options, (step) => block.call(step)),
      ALIASES,
    ),
    on(
      [TREE, OPTIONS, 'Callable[1,1] &block'],
      ([tree, options], block) => visitTree(tree, options, ([, value]) => block.call([value])),
      ALIASES,
    ),
    on([TREE, OPTIONS], ([tree, options]) => new PIterator(treeWalker(tree, options)), ALIASES),
  ],
})

function visitTree(tree: Value, options: Value | undefined, visit: (step: Step) => void): Value {
  untilBreak(() => {
    for (const step of treeWalker(tree, options)()) visit(step)
  })
  return tree
}

function treeWalker(tree: Value, given: Value | undefined): () => Iterable<Step> {
  const option = (name: string): Value | undefined => (given instanceof PHash ? given.get(name) : undefined)
  const anyContainer = coreTypeFromText('Variant[Array, Hash, Object]')
  const chosen = option('container_type')
  const options: TreeOptions = {
    containers: chosen instanceof PType ? chosen : anyContainer,
    withContainers: option('include_containers') !== false,
    withValues: option('include_values') !== false,
    withReferences: option('include_refs') === true,
  }
  if (!anyContainer.isAssignableFrom(options.containers)) {
    throw badArguments(`Only Array, Hash, and Object types can be used as container types. Got ${chosen}`)
  }
  if (!options.withContainers && !options.withValues) {
    throw badArguments("Options 'include_containers' and 'include_values' cannot both be false")
  }
  return function* () {
    if (options.withContainers && option('include_root') !== false) yield [[], tree]
    if (!options.containers.isInstance(tree)) {
      throw badArguments(
        `tree_each(): the root is ${labelOf(tree)}, which is not of the container type ${options.containers}`,
      )
    }
    yield* option('order') === 'breadth_first' ? breadthFirst(tree, options) : depthFirst([[], tree], options)
  }
}

function* depthFirst(parent: Step, options: TreeOptions): Iterable<Step> {
  for (const step of childrenOf(parent, options)) {
    const isContainer = options.containers.isInstance(step[1])
    if (isContainer ? options.withContainers : options.withValues) yield [...step]
    if (isContainer) yield* depthFirst(step, options)
  }
}

/** As in Puppet, this order pays no heed to `include_values`. */
function* breadthFirst(tree: Value, options: TreeOptions): Iterable<Step> {
  const queue: Step[] = [[[], tree]]
  for (const parent of queue) {
    for (const step of childrenOf(parent, options)) {
      const isContainer = options.containers.isInstance(step[1])
      if (isContainer) queue.push(step)
      if (!isContainer || options.withContainers) yield [...step]
    }
  }
}

function childrenOf([path, container]: Step, options: TreeOptions): Step[] {
  return Array.from(entriesOf(container, options), ([key, value]): Step => [[...path, key], value])
}

function entriesOf(container: Value, options: TreeOptions): Iterable<[Value, Value]> {
  if (Array.isArray(container) || container instanceof PHash) return container.entries()
  if (!(container instanceof ObjectInstance)) {
    throw new PuppetError('UNSUPPORTED', `tree_each() cannot walk the parts of ${labelOf(container)}`)
  }
  return container.type.definition.own
    .filter(({ role, kind }) => role === 'attribute' && (options.withReferences || kind !== 'reference'))
    .map(({ name }) => [name, container.callMethod(name, [])])
}
