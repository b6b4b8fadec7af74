import { type Catalog, canonicalName, parseReference, type Resource, referenceTo } from '@pupcat/catalog'
import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import { concatAt } from './concat.ts'

const ABSOLUTE_PATH = /^(?:\/|[a-z]:[\\/])/i
/** The types whose references may name a concat file by its path. */
const FILE_TYPES = ['file', 'concat', 'concat_file']

/**
 * Takes `File[/a]` and `File['/a']`, in any case of the type. A path alone is a file, and a name alone is a class.
 * It finds virtual ones too.
 */
export function findResource(catalog: Catalog, text: string): Resource {
  const written = ABSOLUTE_PATH.test(text) ? referenceTo('file', text) : parseReference(text.trim())
  const type = canonicalName(written?.resourceType ?? 'class')
  const title = (written?.resourceTitle ?? text).replace(/^(['"])(.*)\1$/s, '$2')
  const wanted = referenceTo(type, type === 'class' ? canonicalName(title) : title)
  const found =
    catalog.resolve(wanted) ??
    (written && catalog.resolve(written)) ??
    (FILE_TYPES.includes(type) ? concatAt(catalog, title) : undefined)
  if (found) return found
  const hint = didYouMean(
    String(wanted),
    catalog.declared.map(({ ref }) => ref),
  )
  throw new PuppetError('UNKNOWN_RESOURCE', `The catalog of ${catalog.name} has no ${wanted}`, { hint })
}
