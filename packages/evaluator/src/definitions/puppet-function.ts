import { PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { describeSignatureMismatch } from '@pupcat/types'
import { Callable } from '../compile/callable.ts'
import { type FileContext, Unit } from '../compile/unit.ts'
import type { PuppetFunction } from '../functions/builtin.ts'
import { returning, type TypedFunction } from '../functions/return-type.ts'

/** A function written in Puppet. Its body runs in the top scope, whoever calls it. */
export function puppetFunction(node: Ast.FunctionDefinition, file: FileContext): TypedFunction {
  const callable = new Callable(node.name, 'function', node, new Unit(file, undefined))
  const call: PuppetFunction = (args, block, { compilation }) => {
    const { top, asked } = compilation
    asked.functions.add(node.name)
    const signature = callable.signature(top.base)
    if (!signature.accepts(args, block)) {
      throw new PuppetError('BAD_ARGUMENTS', describeSignatureMismatch(`'${node.name}'`, [signature], args, block))
    }
    return callable.call(top.base, args)
  }
  return returning(call, (_args, { topScope }) => callable.declaredReturnType(topScope))
}
