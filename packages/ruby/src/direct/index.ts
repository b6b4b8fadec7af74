export { DirectEngine } from './engine.ts'
export { NeedsCRuby } from './needs-cruby.ts'
export type { SyntaxProblem } from './syntax/parse.ts'
