export { DirectEngine } from './engine.ts'
export { NeedsCRuby } from './needs-cruby.ts'
export { changesBuiltIn, isRubyConstant as hidesBuiltInConstant } from './runtime/ruby-names.ts'
export type { SyntaxProblem } from './syntax/parse.ts'
