import type { FunctionTable } from '../builtin.ts'
import { BACKEND_FUNCTIONS } from './backends.ts'
import { LEGACY_FUNCTIONS } from './legacy.ts'
import { LOOKUP_FUNCTIONS } from './lookup.ts'

export const HIERA_FUNCTIONS: FunctionTable = { ...LOOKUP_FUNCTIONS, ...LEGACY_FUNCTIONS, ...BACKEND_FUNCTIONS }
