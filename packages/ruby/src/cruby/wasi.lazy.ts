export { ConsoleStdout, type Fd, File, OpenFile, WASI, WASIProcExit, wasi } from '@bjorn3/browser_wasi_shim'
export { Folder } from './folder.ts'
