import { ClassType, PHash, ResourceType, type Value } from '@pupcat/types'
import type { RubyResource } from '../../host.ts'
import { decline } from '../runtime/decline.ts'
import { asName, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import { symbol, Wrapper } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { toPuppet } from './boundary.ts'
import { KnownType, ResourceReference, typeAndTitle } from './reference.ts'

export class CatalogResource extends ResourceReference {
  constructor(readonly resource: RubyResource) {
    super(resource.type, resource.title, 'Puppet::Parser::Resource')
  }
}

export function findResource(this: Frame, _self: Value, type: Value, title: Value = null): Value {
  const resource = this.world.compilation.findResource(...typeAndTitle(type, title))
  return resource ? new CatalogResource(resource) : null
}

/** A frozen copy, since a change to it would not reach the resource. */
function parameterValue(world: World, value: Value): Value {
  const convert = (item: Value): Value => {
    if (Array.isArray(item)) return item.map(convert)
    if (item instanceof PHash) return item.mapObjects(convert)
    return item instanceof ResourceType || item instanceof ClassType ? ResourceReference.of(item) : item
  }
  const copy = convert(value)
  world.freezeDeeply(copy)
  return copy
}

function referenceMethods(): Methods<ResourceReference> {
  return {
    plain: {
      type: (self) => self.type,
      title: (self) => self.title,
      'to_s ref': (self) => self.ref,
      inspect: (self) => (self instanceof CatalogResource ? decline('inspect of a resource') : `${self.ref}{}`),
    },
  }
}

function resourceMethods(): Methods<CatalogResource> {
  return {
    plain: {
      '[]'(self, given) {
        const name = asName(given)
        return name === 'title' ? self.title : parameterValue(this.world, self.resource.get(name) ?? null)
      },
      '[]= set_parameter'(self, name, value) {
        this.world.effects++
        self.resource.put(asName(name), toPuppet(this.world, value))
        return value
      },
      name: (self) => self.resource.get('name') ?? self.title,
      'virtual? virtual': (self) => self.resource.virtual,
      'exported? exported': (self) => self.resource.exported,
      file: (self) => self.resource.place?.file ?? null,
      line: (self) => self.resource.place?.line ?? null,
    },
    variadic: {
      'tagged?': (self, tags) => tags.some((tag) => self.resource.tagList().includes(asName(tag).toLowerCase())),
    },
  }
}

function catalogMethods(): Methods<Value> {
  return {
    plain: {
      'resource/2': findResource,
      resources() {
        return this.world.compilation.resourceList().map((resource) => new CatalogResource(resource))
      },
      classes() {
        return [...this.world.compilation.classNames()]
      },
    },
  }
}

/** The class, define or node that a scope runs. */
export function sourceOf({ type, title }: RubyResource): Value {
  if (type === 'Class')
    return new Wrapper('Puppet::Resource::Type', [title === 'main' ? '' : title.toLowerCase(), 'hostclass'])
  return new Wrapper('Puppet::Resource::Type', type === 'Node' ? [title, 'node'] : [type.toLowerCase(), 'definition'])
}

export function catalogDefinitions(): Definitions {
  const sourceMethods: Methods<Wrapper<[name: string, kind: string]>> = {
    plain: { name: (self) => self.content[0], type: (self) => symbol(self.content[1]) },
  }
  const findType = (includesClasses: boolean) =>
    function (this: Frame, _self: Value, _scope: Value, given: Value): Value {
      const { compilation } = this.world
      const name = asString(given)
      this.world.effects++
      const exists =
        name !== 'class' &&
        (compilation.hasResourceType(name) ||
          compilation.definitionParameters('define', name) ||
          (includesClasses && compilation.definitionParameters('class', name)))
      return exists ? new KnownType('a resource type', name) : null
    }
  return {
    'a resource type': () => ({ parent: 'Object' }),
    'Puppet::Resource': () => ({
      parent: 'Object',
      methods: [referenceMethods()],
      statics: [
        {
          plain: {
            type_and_title: (_, type, title) => typeAndTitle(type, title),
            'new/2': (_, type, title = null) => new ResourceReference(...typeAndTitle(type, title)),
          },
        },
      ],
    }),
    'Puppet::Parser::Resource': () => ({ parent: 'Puppet::Resource', methods: [resourceMethods()] }),
    'Puppet::Resource::Catalog': () => ({ parent: 'Object', methods: [catalogMethods()] }),
    'Puppet::Resource::Type': () => ({ parent: 'Object', methods: [sourceMethods] }),
    'Puppet::Pops::Evaluator::Runtime3ResourceSupport': () => ({
      statics: [{ plain: { find_resource_type: findType(false), find_resource_type_or_class: findType(true) } }],
    }),
  }
}
