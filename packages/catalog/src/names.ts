/** The one spelling of a class's, define's or type's name: lower case, with no leading `::`. */
export function canonicalName(name: string): string {
  return (name.startsWith('::') ? name.slice(2) : name).toLowerCase()
}
