export {
  assertInstance,
  describeMismatch,
  describeParameters,
  keysToMismatch,
  mismatchLines,
  typeMismatchLines,
} from './describe.ts'
export * from './signature.ts'
