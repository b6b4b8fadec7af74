import { PuppetError } from '@pupcat/diagnostics'

/** Where the specs' Ruby keeps `Tempfile` and `Dir.mktmpdir`, in its own memory. */
const TEMPORARY_FOLDER = '/tmp/.pupcat/'

export function refuseTemporaryPaths(text: string): void {
  if (!text.includes(TEMPORARY_FOLDER)) return
  throw new PuppetError('UNSUPPORTED', 'it hands the code under test a temporary file, which only the spec sees')
}
