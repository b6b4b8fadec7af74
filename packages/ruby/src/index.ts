export type {
  AttributeDescription,
  FunctionDescription,
  ResourceToValidate,
  ResourceTypeDescription,
  ValidationProblem,
} from './descriptions.ts'
export type { SyntaxProblem } from './direct/index.ts'
export type { DispatchDeclaration } from './dispatch.ts'
export {
  RestartNode,
  type RubyCompilation,
  type RubyFunction,
  type RubyResource,
  type RubyScope,
  type RubyTemplate,
} from './host.ts'
export type { RubyOptions } from './options.ts'
export { RubyRuntime } from './runtime.ts'
