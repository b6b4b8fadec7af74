export type * as Ast from './ast.ts'
export {
  type Checked,
  checkEpp,
  checkManifest,
  heredocSyntaxProblem,
  type ParseOptions,
  parseEpp,
  parseManifest,
} from './parse.ts'
export { checkModuleFile, moduleFileErrors } from './validation/module-file.ts'
export { forEachChild, walk } from './walk.ts'
