export { viewOfCatalog } from './compiled.ts'
export { detach, viewOfDocument } from './stored.ts'
export {
  byReference,
  type CatalogView,
  containersByReference,
  type Location,
  type ParameterView,
  type ResourceView,
} from './view.ts'
