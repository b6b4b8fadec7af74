export { Config } from './config/config.ts'
export { type IgnoreRule, ignoreRuleSchema, matchesPattern } from './config/ignore-rule.ts'
export {
  type ResourceSelection,
  type SnapshotFilter,
  snapshotFilterSchema,
  snapshotFilterShape,
} from './config/snapshot-filter.ts'
export { Postponed } from './exchange/exchange.ts'
export { type Clock, clockKey, type FleetExports, type Round, type Survey } from './exported/settle.ts'
export { classesLike } from './fleet/class-names.ts'
export { namesOfPair } from './fleet/declared-node.ts'
export { roleOf } from './fleet/matrix.ts'
export { ONCEOVER_FILE } from './fleet/onceover/onceover-file.ts'
export { Keeper, type Kept } from './keeper.ts'
export { type NamedNode, type NodeList, namesOfShard, type Shard, selectNodes } from './nodes/node-list.ts'
export type { ExportedResource, NodeOptions } from './nodes/options.ts'
export type { PuppetDbOptions } from './puppetdb/connection.ts'
export { type PullOptions, type PullResult, pullFacts } from './puppetdb/pull-facts.ts'
export type { Questions } from './records/questions.ts'
export { isRepeatable, type Product, type Recalled, SERVED } from './records/record.ts'
export { findCodeFolder } from './settings/code-folder.ts'
export { checkEnvironmentOptions, type EnvironmentOptions } from './settings/options.ts'
export { resolveSettings, type Settings, settingsWith } from './settings/settings.ts'
export { watchedSitePaths } from './settings/watched-paths.ts'
export { Site } from './site.ts'
export { dummyOf } from './stubs/dummy.ts'
export { stubsOf } from './stubs/stubs.ts'
export { Workspace } from './workspace.ts'
