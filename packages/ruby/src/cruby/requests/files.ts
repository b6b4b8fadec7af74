import { asNumber, asText } from '../expect.ts'
import type { Requests } from './index.ts'

/** What WASI cannot say of a file. lib/pupcat/files.rb asks. */
export const FILE_REQUESTS: Requests = {
  file_permissions: ([path], { interpreter }) => interpreter.files.node.permissions(asText(path)),
  link_target: ([path], { interpreter }) => interpreter.files.node.linkTarget(asText(path)),
  file_modified: ([path], { interpreter }) => interpreter.files.node.modified(asText(path)),
  change_file: ([path, permissions], { interpreter: { files } }) => {
    const failure = files.node.changeAttributes(asText(path), permissions === null ? undefined : asNumber(permissions))
    files.errorNumber(asText(path), failure)
    return failure
  },
}
