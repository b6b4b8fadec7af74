export type * as Ast from './ast.ts'
export { docCommentBefore } from './doc-comment.ts'
export {
  type Checked,
  checkEpp,
  checkManifest,
  heredocSyntaxProblem,
  type ParseOptions,
  parseEpp,
  parseManifest,
} from './parse.ts'
export { type PnOptions, toPn } from './pn/to-pn.ts'
export { namesParent, typeSetMembers } from './type-set.ts'
export { checkModuleFile, moduleFileErrors } from './validation/module-file.ts'
export { forEachChild, walk } from './walk.ts'
