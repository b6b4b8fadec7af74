export type { SpecFormat, SpecOptions, SpecOutput } from './options.ts'
export type { SpecSummary } from './results.ts'
export { runSpecs } from './run-specs.ts'
export { failedSpecJob, startSpecJobs } from './suite/spec-task.ts'
