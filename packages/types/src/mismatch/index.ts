export { assertInstance, describeMismatch, describeParameters, mismatchLines, typeMismatchLines } from './describe.ts'
export * from './signature.ts'
