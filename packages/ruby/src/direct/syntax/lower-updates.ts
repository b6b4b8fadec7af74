import type * as Prism from '@ruby/prism/src/nodes.js'
import { type Lowering, lineOf, type PrismNode, type Rules } from './lower.ts'
import { hold } from './lower-assignments.ts'
import type { Scope } from './scope.ts'
import { assignment, call, conditional, NIL, type Node, sequence } from './tree.ts'

export type Write = PrismNode & { value: PrismNode; binaryOperator?: string }
export type Logic = 'or' | 'and' | ''

/** `a.b += c` and `a[b] ||= c`, and their kin. */
export function updateRules(): Rules {
  return {
    CallOperatorWriteNode: updateAttribute(''),
    CallOrWriteNode: updateAttribute('or'),
    CallAndWriteNode: updateAttribute('and'),
    IndexOperatorWriteNode: updateIndex(''),
    IndexOrWriteNode: updateIndex('or'),
    IndexAndWriteNode: updateIndex('and'),
  }
}

/** `a ||= b`, `a &&= b` or `a += b`, given how to read and write `a`. */
export function update(logic: Logic, node: Write, read: Node, value: Node, write: (value: Node) => Node): Node {
  return logic
    ? { kind: logic, left: read, right: write(value) }
    : write(call(lineOf(node), read, node.binaryOperator ?? '', value))
}

/** Evaluates the receiver and the indexes once, for both the reader and the writer. */
function updateThroughCalls(
  logic: Logic,
  node: Write & { isSafeNavigation(): boolean },
  operands: Node[],
  [reader, writer]: [string, string],
  value: Node,
  scope: Scope,
): Node {
  const steps: Node[] = []
  const [receiver = null, ...indexes] = hold(operands, scope, steps)
  const result = scope.temporary()
  const write = (written: Node): Node =>
    sequence([call(lineOf(node), receiver, writer, ...indexes, assignment(result, written)), result])
  const updated = update(logic, node, call(lineOf(node), receiver, reader, ...indexes), value, write)
  return sequence([
    ...steps,
    node.isSafeNavigation() ? conditional(call(lineOf(node), receiver, 'nil?'), NIL, updated) : updated,
  ])
}

type AttributeWrite = Prism.CallOperatorWriteNode | Prism.CallOrWriteNode | Prism.CallAndWriteNode
type IndexWrite = Prism.IndexOperatorWriteNode | Prism.IndexOrWriteNode | Prism.IndexAndWriteNode

function updateAttribute(logic: Logic): (node: AttributeWrite, scope: Scope, lowering: Lowering) => Node {
  return (node, scope, lowering) => {
    const operands = [lowering.lower(node.receiver, scope)]
    const value = lowering.lower(node.value, scope)
    return updateThroughCalls(logic, node, operands, [node.readName, node.writeName], value, scope)
  }
}

function updateIndex(logic: Logic): (node: IndexWrite, scope: Scope, lowering: Lowering) => Node {
  return (node, scope, lowering) => {
    const operands = [lowering.lower(node.receiver, scope), ...lowering.all(node.arguments_?.arguments_, scope)]
    return updateThroughCalls(logic, node, operands, ['[]', '[]='], lowering.lower(node.value, scope), scope)
  }
}
