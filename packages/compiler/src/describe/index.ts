export type { DescribeOptions } from './describe.ts'
export type { DescribedDefinition, DescribedModule, Description } from './description.ts'
export type { HieraSchemaOptions } from './schema/hiera-schema.ts'
