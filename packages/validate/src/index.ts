export type { ValidationOptions } from './options.ts'
export type { ValidationProblem, ValidationReport } from './report.ts'
export { validate } from './validate.ts'
