export { PHash } from './hash.ts'
export * from './numbers.ts'
export * from './value.ts'
