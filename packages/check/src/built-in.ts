import { coreResourceType, type ResourceTypeInfo, type ResourceView, vendoredResourceType } from '@pupcat/catalog'

/** Whether the type is one of Puppet's core or vendored ones, and not a module's of the same name. */
export function isBuiltIn({ resourceKind: { info } }: ResourceView): boolean {
  return info !== undefined && info === builtInType(info.name)
}

export function builtInType(name: string): ResourceTypeInfo | undefined {
  return coreResourceType(name) ?? vendoredResourceType(name)
}
