import { Sensitive, type Value } from '@pupcat/types'
import type { Catalog } from '../catalog.ts'
import { unwrapped } from '../output.ts'
import type { Resource } from '../resource.ts'
import { toRichData } from '../rich-data/index.ts'
import type { CatalogView, Location, ParameterView, ResourceView } from './view.ts'

/** A view that knows the line behind each parameter and arrow. It holds on to the environment: see `detach`. */
export function viewOfCatalog(catalog: Catalog): CatalogView {
  return {
    name: catalog.name,
    environment: catalog.environment,
    classes: catalog.classes,
    tags: catalog.tags.list(),
    resources: catalog.resources().map(viewOfResource),
    edges: catalog.edges().map(([container, content]) => ({ source: container.ref, target: content.ref })),
    arrows: catalog.arrows().map(({ source, target, attribute, place }) => ({
      source: source.ref,
      target: target.ref,
      attribute,
      location: place,
    })),
  }
}

function viewOfResource(resource: Resource): ResourceView {
  const { type, title, ref, resourceKind, kind, exported, place } = resource
  const parameters = new Map<string, ParameterView>()
  resource.forEachParameter((name, value, parameter) => {
    parameters.set(name, new CompiledParameter(value, parameter.place))
  })
  return {
    type,
    title,
    ref,
    resourceKind,
    kind,
    tags: resource.tagList(),
    exported,
    file: place && (place.file ?? ''),
    line: place?.line,
    location: place ?? resource.includedAt,
    parameters,
  }
}

class CompiledParameter implements ParameterView {
  constructor(
    readonly value: Value,
    readonly location: Location | undefined,
  ) {}

  get data(): Value {
    return toRichData(unwrapped(this.value))
  }

  get sensitive(): boolean {
    return this.value instanceof Sensitive
  }
}
