export type { ValidationOptions } from './options.ts'
export type { OwnFile } from './project/own-files.ts'
export type { ValidationProblem, ValidationReport } from './report.ts'
export { ownFiles, validate } from './validate.ts'
