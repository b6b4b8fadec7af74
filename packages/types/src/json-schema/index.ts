export type { JsonSchema } from './schema.ts'
export { toJsonSchema } from './to-json-schema.ts'
