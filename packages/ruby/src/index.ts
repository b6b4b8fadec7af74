export type {
  AgentCatalog,
  AgentResource,
  AutomaticBlock,
  AutomaticCause,
  GeneratedResource,
  OwnRelationships,
} from './agent.ts'
export { AUTOMATIC_CAUSES } from './agent.ts'
export { dispatcherOf } from './cruby/functions.ts'
export type { GuestHost, RubyGuest } from './cruby/guest/guest.ts'
export type { GuestData } from './cruby/guest/guest-reader.ts'
export type {
  AttributeDescription,
  FunctionDescription,
  ResourceToValidate,
  ResourceTypeDescription,
  ValidationProblem,
} from './descriptions.ts'
export { dataText, type SyntaxProblem } from './direct/index.ts'
export type { DispatchDeclaration, Dispatcher } from './dispatch.ts'
export { noteLeavingPuppetCode, raisedInRuby } from './error-classes.ts'
export { NodeFiles } from './files/node-files.ts'
export type {
  HeldStrings,
  RubyCompilation,
  RubyFunction,
  RubyResource,
  RubyScope,
  RubyTemplate,
  StringHolder,
} from './host.ts'
export type { RubyOptions } from './options.ts'
export { NodeRuby } from './routing/node-ruby.ts'
export { RestartNode } from './routing/routing.ts'
export { RubyRuntime } from './runtime.ts'
