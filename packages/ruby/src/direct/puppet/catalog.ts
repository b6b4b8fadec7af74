import { type Parameter, Reference } from '@pupcat/catalog'
import { ClassType, PHash, ResourceType, type Value } from '@pupcat/types'
import { attributesOf, parametersOf, putParameter, titleAttributes } from '../../api/resources.ts'
import type { RubyBody, RubyResource, RubyScope } from '../../host.ts'
import { decline } from '../runtime/decline.ts'
import { asName, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import { symbol, Wrapper } from '../runtime/objects.ts'
import { send } from '../runtime/send.ts'
import { inspect } from '../runtime/text.ts'
import type { World } from '../runtime/world.ts'
import { KnownType, ResourceReference, typeAndTitle } from './reference.ts'
import { toPuppet } from './to-puppet.ts'

export class CatalogResource extends ResourceReference {
  constructor(readonly resource: RubyResource) {
    super(resource.type, resource.title, 'Puppet::Parser::Resource')
  }
}

export function resourceObject(world: World, resource: RubyResource): CatalogResource {
  return world.memo(resource, () => new CatalogResource(resource))
}

export function parameterObject(parameter: Parameter): Value {
  return new Wrapper('Puppet::Parser::Resource::Param', parameter)
}

export function findResource(this: Frame, _self: Value, type: Value, title: Value = null): Value {
  const resource = this.world.compilation.findResource(...typeAndTitle(type, title))
  return resource ? resourceObject(this.world, resource) : null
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

function withSymbolKeys(world: World, attributes: PHash): PHash {
  return new PHash(attributes.entries().map(([name, value]) => [symbol(asString(name)), parameterValue(world, value)]))
}

/** A parameter's value holds a `Reference`, and Ruby's own are `ResourceReference`s. */
function referenceMethods(): Methods<ResourceReference | Reference> {
  const own = (self: ResourceReference | Reference): ResourceReference =>
    self instanceof Reference ? ResourceReference.of(self) : self
  return {
    plain: {
      type: (self) => own(self).type,
      title: (self) => (own(self).ref === 'Class[main]' ? symbol('main') : own(self).title),
      'to_s ref': (self) => own(self).ref,
      to_hash(self) {
        return withSymbolKeys(this.world, titleAttributes(this.world.compilation, own(self).type, own(self).title))
      },
      inspect(self) {
        return own(self).ref + inspect(this, send(this, self, 'to_hash'))
      },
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
        putParameter(self.resource, asName(name), toPuppet(this.world, value))
        return value
      },
      to_hash(self) {
        return withSymbolKeys(this.world, attributesOf(self.resource))
      },
      parameters(self) {
        const hash = new PHash(parametersOf(self.resource).map((item) => [symbol(item.name), parameterObject(item)]))
        this.world.freeze(hash)
        return hash
      },
      name: (self) => self.resource.get('name') ?? self.title,
      'virtual? virtual': (self) => self.resource.virtual || (self.resource.place ? false : null),
      'exported? exported': (self) => self.resource.exported,
      file: (self) => self.resource.place?.file ?? null,
      line: (self) => self.resource.place?.line ?? null,
    },
    variadic: {
      'tagged?': (self, tags) => tags.some((tag) => self.resource.isTagged(asName(tag).toLowerCase())),
    },
  }
}

function catalogMethods(): Methods<Value> {
  return {
    plain: {
      'resource/2': findResource,
      resources() {
        return this.world.compilation.resourceList().map((resource) => resourceObject(this.world, resource))
      },
      classes() {
        return [...this.world.compilation.classNames()]
      },
    },
  }
}

export function definitionObject(source: RubyBody['source'], kind: 'hostclass' | 'definition' | 'node'): Value {
  return new Wrapper('Puppet::Resource::Type', { source, kind })
}

/** The class, define or node that a scope runs. */
export function sourceOf({ resource, body }: RubyScope): Value {
  if (resource.type === 'Node') return definitionObject({ name: resource.title, moduleName: '' }, 'node')
  return definitionObject(body.source, resource.type === 'Class' ? 'hostclass' : 'definition')
}

export function catalogDefinitions(): Definitions {
  const sourceMethods: Methods<Wrapper<{ source: RubyBody['source']; kind: string }>> = {
    plain: {
      name: (self) => self.content.source.name,
      module_name: (self) => self.content.source.moduleName ?? null,
      type: (self) => symbol(self.content.kind),
    },
  }
  const parameterMethods: Methods<Wrapper<Parameter>> = {
    plain: {
      name: (self) => symbol(self.content.name),
      value(self) {
        return parameterValue(this.world, self.content.value)
      },
    },
  }
  const findType = (includesClasses: boolean) =>
    function (this: Frame, _self: Value, _scope: Value, given: Value): Value {
      const { compilation } = this.world
      const name = asString(given)
      this.world.effects++
      const exists =
        name !== 'class' &&
        (compilation.resourceKind(name) ||
          compilation.definition('define', name) ||
          (includesClasses && compilation.definition('class', name)))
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
            type_and_title(_, givenType, givenTitle) {
              const [type, title] = typeAndTitle(givenType, givenTitle)
              return type === 'Class' && title === 'main' ? decline("the main class's title") : [type, title]
            },
            'new/2': (_, type, title = null) => new ResourceReference(...typeAndTitle(type, title)),
          },
        },
      ],
    }),
    'Puppet::Parser::Resource': () => ({ parent: 'Puppet::Resource', methods: [resourceMethods()] }),
    'Puppet::Parser::Resource::Param': () => ({ parent: 'Object', methods: [parameterMethods] }),
    'Puppet::Resource::Catalog': () => ({ parent: 'Object', methods: [catalogMethods()] }),
    'Puppet::Resource::Type': () => ({ parent: 'Object', methods: [sourceMethods] }),
    'Puppet::Pops::Evaluator::Runtime3ResourceSupport': () => ({
      statics: [{ plain: { find_resource_type: findType(false), find_resource_type_or_class: findType(true) } }],
    }),
  }
}
