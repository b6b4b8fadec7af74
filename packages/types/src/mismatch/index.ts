export {
  assertInstance,
  describeMismatch,
  describeParameters,
  keysToMismatch,
  mismatchLines,
  typeMismatchLines,
} from './describe.ts'
export * from './signature.ts'
export { type Need, UnmetNeedError } from './unmet-need.ts'
