import type { CommandSpec } from '../command.ts'
import { compile } from './compile.ts'
import { describe } from './describe.ts'
import { diff } from './diff.ts'
import { explain } from './explain.ts'
import { facts } from './facts.ts'
import { files } from './files.ts'
import { graph } from './graph.ts'
import { impact } from './impact.ts'
import { init } from './init.ts'
import { install } from './install.ts'
import { lookup } from './lookup.ts'
import { merge } from './merge.ts'
import { parse } from './parse.ts'
import { snapshot } from './snapshot.ts'
import { spec } from './spec.ts'
import { unused } from './unused.ts'
import { validate } from './validate.ts'

/** In the order that `--help` lists them. */
export const COMMANDS: readonly CommandSpec<never>[] = [
  install,
  init,
  compile,
  validate,
  diff,
  snapshot,
  spec,
  merge,
  lookup,
  explain,
  files,
  graph,
  impact,
  unused,
  describe,
  parse,
  facts,
]
