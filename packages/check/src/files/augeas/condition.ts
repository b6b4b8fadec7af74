import { areSame, compareBytes, PRegexp } from '@pupcat/types'
import type { Condition } from '../../augeas/commands.ts'

/** Whether an `onlyif` holds, given what augtool's `match` wrote for its path. */
export function conditionHolds({ command, test, comparator = '==', operand }: Condition, output: string): boolean {
  const nodes = output.split(/^(?=\/(?:files|augeas)\b)/m).flatMap((line) => {
    const [, path, value] = /^(\/.*?) = (.*)\n$/s.exec(line) ?? []
    return path === undefined ? [] : [{ path, value: value === '(none)' ? undefined : value }]
  })
  if (command === 'get') return compares((nodes.length === 1 && nodes[0]?.value) || '', test, String(operand))
  if (test === 'size') return isInOrder(nodes.length - (Number.parseInt(String(operand), 10) || 0), comparator)

  const found = nodes.map(({ path, value }) => (command === 'match' ? path : value))
  if (typeof operand === 'string') return found.includes(operand) === (test === 'include')
  return areSame(found, operand, (a, b) => a === b) === (test === '==')
}

/** `<` and its like compare numbers as numbers. `==` never does. */
function compares(value: string, comparator: string, operand: string): boolean {
  if (comparator === '=~') return new PRegexp(operand).test(value)
  const isNumeric = /[<>]/.test(comparator) && [value, operand].every((text) => /^[+-]?\d+(?:\.\d+)?$/.test(text))
  return isInOrder(isNumeric ? Number(value) - Number(operand) : compareBytes(value, operand), comparator)
}

function isInOrder(difference: number, comparator: string): boolean {
  if (comparator === '!=') return difference !== 0
  return comparator.includes(difference === 0 ? '=' : difference < 0 ? '<' : '>')
}
