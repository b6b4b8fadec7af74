import { type Catalog, canonicalName, parseReference, type Resource, referenceTo } from '@pupcat/catalog'
import { didYouMean, PuppetError } from '@pupcat/diagnostics'

/** Takes `File[/a]` and `File['/a']`, in any case of the type. A name alone is a class. It finds virtual ones too. */
export function findResource(catalog: Catalog, text: string): Resource {
  const written = parseReference(text.trim())
  const type = canonicalName(written?.resourceType ?? 'class')
  const title = (written?.resourceTitle ?? text).replace(/^(['"])(.*)\1$/s, '$2')
  const wanted = referenceTo(type, type === 'class' ? canonicalName(title) : title)
  const found = catalog.resolve(wanted) ?? (written && catalog.resolve(written))
  if (found) return found
  const hint = didYouMean(
    String(wanted),
    catalog.declared.map(({ ref }) => ref),
  )
  throw new PuppetError('UNKNOWN_RESOURCE', `The catalog of ${catalog.name} has no ${wanted}`, { hint })
}
