export type * as Ast from './ast.ts'
