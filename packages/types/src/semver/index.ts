export { SemVerRange } from './range.ts'
export { SemVer } from './semver.ts'
