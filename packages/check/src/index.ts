export { type CheckContext, checkCatalog } from './check.ts'
export { type Constraint, readConstraints } from './constraints/constraint.ts'
export { type ContainmentStep, RelationshipGraph, type Step } from './graph/graph.ts'
export { checkGraph, describeStep } from './graph/problems.ts'
export type { DanglingRelationship, Relationship } from './graph/relationships.ts'
export {
  type CatalogJson,
  type CatalogView,
  type Location,
  type ResourceView,
  viewOfCatalog,
  viewOfJson,
} from './view.ts'
