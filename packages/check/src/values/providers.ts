import type { Layout } from '@pupcat/loader'

/** The providers that modules add to a type. A provider's name need not be its file's, so the files are read. */
export function moduleProviders(type: string, layout: Layout): string[] {
  const { files } = layout
  return layout.libraryDirectories().flatMap((library) => {
    const directory = `${library}/puppet/provider/${type}`
    const names = files.list(directory).filter((name) => name.endsWith('.rb'))
    return names.flatMap((name) => {
      const declared = files.text(`${directory}/${name}`)?.matchAll(/\bprovide[\s(]+:?['"]?([\w-]+)/g) ?? []
      return [name.slice(0, -'.rb'.length), ...Array.from(declared, ([, provider = '']) => provider)]
    })
  })
}
