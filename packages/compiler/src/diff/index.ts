export { diffCatalogs } from './diff-catalogs.ts'
export { diffEnvironment } from './diff-environment.ts'
export { DIFF_FORMATS, type DiffFormat, type DiffFormatOptions, formatDiff } from './format/format-diff.ts'
export type { CatalogDiffOptions, DiffOptions, DiffSide } from './options.ts'
export {
  type ChangeDetail,
  type DiffNode,
  type DiffReport,
  type IgnoreRule,
  isDiffReport,
  type ResourceChange,
} from './report.ts'
