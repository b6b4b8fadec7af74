import type { Value } from '@pupcat/types'
import { singletonOf } from '../runtime/classes.ts'
import { ownConstant, setConstant } from '../runtime/constants.ts'
import { decline } from '../runtime/decline.ts'
import { defineMethod, newSubclass, setVisibility } from '../runtime/define.ts'
import { asModule } from '../runtime/expect.ts'
import { type Frame, Nesting, type Run } from '../runtime/frame.ts'
import { RubyModule } from '../runtime/module.ts'
import { symbol } from '../runtime/objects.ts'
import type { NodeOf } from '../syntax/tree.ts'
import { DefinedMethod } from './closure.ts'
import { Code } from './code.ts'
import { type Compiler, KEPT } from './compiler.ts'

export function compileDef({ owner: ownerNode, name, body }: NodeOf<'def'>, compiler: Compiler): Run {
  const code = new Code(body, compiler.source, compiler.usesCells, name !== 'initialize' || !compiler.usesCells)
  const object = ownerNode && compiler.compile(ownerNode, KEPT)
  const result = symbol(name)
  return {
    run(frame) {
      const { world, nesting } = frame
      const define = (module: RubyModule, isPrivate: boolean): void =>
        defineMethod(world, module, name, (owner) => new DefinedMethod(name, owner, code, nesting), isPrivate)
      if (object) define(singletonOf(world, object.run(frame)), false)
      else {
        const visibility = frame.home.method ? 'public' : nesting.visibility
        define(nesting.definee, visibility !== 'public')
        if (visibility === 'protected') setVisibility(world.writable(nesting.definee), name, visibility)
        if (visibility === 'module_function') define(nesting.definee.singleton, false)
      }
      return result
    },
  }
}

export function compileModule(
  { kind, name: constant, parent: parentNode, body }: NodeOf<'class'>,
  compiler: Compiler,
): Run {
  const code = new Code(body, compiler.source, compiler.usesCells)
  const { line, owner: ownerNode, name } = constant
  const position = compiler.position(line)
  const findOwner = ownerNode && compiler.compile(ownerNode, KEPT)
  const findParent = parentNode && compiler.compile(parentNode, KEPT)
  return {
    run(frame) {
      const { world } = frame
      const owner = findOwner ? asModule(findOwner.run(frame)) : frame.nesting.module
      const parent = findParent ? asModule(findParent.run(frame)) : undefined
      world.position = position
      let module = ownConstant(world, owner, name)
      if (module === undefined) {
        module =
          kind === 'class'
            ? newSubclass(frame, parent ?? world.library.resolve('Object'))
            : new RubyModule(world.library, undefined, 'module', undefined)
        setConstant(world, owner, name, module)
      }
      if (!(module instanceof RubyModule) || module.kind !== kind || (parent && module.parent !== parent)) {
        return decline(`a second, different definition of ${name}`)
      }
      return runBody(frame, code, module)
    },
  }
}

export function compileSingleton({ owner: ownerNode, body }: NodeOf<'singleton'>, compiler: Compiler): Run {
  const code = new Code(body, compiler.source, compiler.usesCells)
  const owner = compiler.compile(ownerNode, KEPT)
  return { run: (frame) => runBody(frame, code, singletonOf(frame.world, owner.run(frame))) }
}

function runBody(frame: Frame, code: Code, module: RubyModule): Value {
  return code.runAs(frame.world, module, new Nesting(module, frame.nesting))
}
