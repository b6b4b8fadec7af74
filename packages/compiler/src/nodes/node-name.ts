import { PuppetError } from '@pupcat/diagnostics'

/** A node's name becomes the name of files, so it must never be a path. */
export function checkNodeName(name: string): void {
  if (name === '' || /^\.\.?$|[/\\\p{Cc}]/u.test(name)) {
    throw new PuppetError('BAD_CONFIG', `${JSON.stringify(name)} is not a node name`, {
      hint: 'A node name is a certificate name such as www1.example.com. It cannot hold a path.',
    })
  }
}
