export { type InstallOptions, type InstallResult, install } from './install.ts'
export type { InstalledModule } from './installer.ts'
export type { DownloadOptions } from './options.ts'
