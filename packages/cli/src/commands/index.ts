import type { CommandSpec } from '../command.ts'
import { compile } from './compile.ts'
import { lookup } from './lookup.ts'

/** In the order that `--help` lists them. */
export const COMMANDS: readonly CommandSpec<never>[] = [compile, lookup]
