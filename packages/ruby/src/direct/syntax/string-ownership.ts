import type { Node } from './tree.ts'

// Strings are JavaScript's, which never change. Ruby may still change a string in place while one variable alone refers
// to it: the variable then holds a `StringCell`. These rules find such variables; other changes go to CRuby.

const MAKES_NEW_STRING =
  /^(?:[+*%]|dup|new|join|g?sub|tr|delete(?:_prefix|_suffix)?|[lr]?strip|chomp|chop|squeeze|reverse|(?:up|down|swap)case|capitalize|[lr]just|center|sprintf|format|inspect|to_json|to_yaml|pretty_generate|read|hexdigest|(?:\w+_)?(?:en|de)code64)$/
const MAY_CHANGE_STRING = /^(?:<<|\[\]=|concat|prepend|insert|replace|clear|force_encoding|\w+!)$/

export function mayChangeString(method: string): boolean {
  return MAY_CHANGE_STRING.test(method)
}

/** Whether a string that this gives has no other reference to it. */
export function makesNewString(node: Node): boolean {
  switch (node[0]) {
    case 'string':
    case 'interpolation':
      return true
    case 'if':
      return makesNewString(node[2]) && makesNewString(node[3])
    case 'sequence':
      return node[1].slice(-1).every(makesNewString)
    case 'call': {
      const [, , receiver, name] = node
      const onNewString = receiver !== null && makesNewString(receiver)
      if (name === '+@') return onNewString || receiver?.[0] === 'value'
      if (name === 'to_s' || name === '<<' || name === 'force_encoding') return onNewString
      return MAKES_NEW_STRING.test(name)
    }
    default:
      return false
  }
}
