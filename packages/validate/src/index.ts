export type { Finding, Severity } from './findings.ts'
export type { ValidatorOptions } from './project.ts'
export { Validator } from './validator.ts'
