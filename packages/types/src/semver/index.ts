export { SemVerRange } from './range.ts'
export { SemVer } from './semver.ts'
export { compareVersions } from './versioncmp.ts'
