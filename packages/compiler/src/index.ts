export type { WatchedPath } from '@pupcat/loader'
export {
  Catalog,
  catalogFile,
  compiledCatalog,
  type Edge,
  indentJson,
  parseCatalog,
  type Resource,
  readCatalog,
} from './catalog/catalog.ts'
export { type Compiled, toCompiled } from './catalog/compiled.ts'
export { checkOptions } from './errors/check-options.ts'
export { CompileError, throwIfAborted, withCompileErrors } from './errors/compile-error.ts'
export { type FormatOptions, formatProblem } from './errors/format-problem.ts'
export { type Logger, type LogRecord, sendLogs } from './errors/logging.ts'
export { unpaired, withoutLineNumbers } from './errors/moved-lines.ts'
export { type Problem, type SourcePlace, toProblem, toSourcePlace } from './errors/problem.ts'
export { withShownPlaces } from './errors/shown-places.ts'
export { type Activity, announce, isObserved, listen } from './files/activity.ts'
export { FileWatcher } from './files/file-watcher.ts'
export { confined, demandInside, isInside } from './files/is-inside.ts'
export { isPresent, pathBelow, realPath, selfAndParents } from './files/paths.ts'
export { readUserFile } from './files/read-user-file.ts'
export { StreamedFile } from './files/streamed-file.ts'
export { removeUnfinishedWrites, writeAtomically } from './files/write-atomically.ts'
export { checkNodeName } from './nodes/node-name.ts'
export { type CompileOptions, DEFAULT_NODE, type Stub } from './nodes/options.ts'
export type { NodeFacts } from './nodes/request.ts'
export { Compiler, type Evaluated, type Finish, type Surroundings } from './run/compiler.ts'
export type { NodeRecord, Prepared, SiteTexts } from './run/node-record.ts'
export { FIXED_SEED, FIXED_TIME } from './run/observed.ts'
export type { NodeNews, Outcome } from './run/outcome.ts'
export type { CRubyUse, Profile } from './run/profile.ts'
export { Shelf } from './run/shelf.ts'
export { TIMED_OUT, TimeLimit } from './run/time-limit.ts'
export { codeTrees } from './settings/code-trees.ts'
export { discover, pathList } from './settings/discover.ts'
export { type CompilerOptions, compilerOptionsShape, type PathList, settingsSchema } from './settings/options.ts'
export { type CompilerSettings, existingPath, releaseOptions, resolveCompilerSettings } from './settings/settings.ts'
export {
  fromPuppet,
  hashOf,
  isPlainObject,
  publicParameters,
  toPuppet,
  toPuppetHash,
  type ValueContext,
} from './values/convert.ts'
export {
  Deferred,
  Float,
  type InputHash,
  type InputValue,
  type PuppetValue,
  Reference,
  RichValue,
  Sensitive,
} from './values/values.ts'
