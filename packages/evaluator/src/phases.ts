import { checkRelationshipTargets, handDownFrom, Resource } from '@pupcat/catalog'
import { PuppetError, throwAll } from '@pupcat/diagnostics'
import { PHash, stringify, type Value } from '@pupcat/types'
import type { Body } from './body.ts'
import type { Compilation } from './compilation.ts'
import { checkAttributes } from './declare/check-attributes.ts'
import { declareClassifierClasses } from './declare/classes.ts'
import { evaluateResource } from './declare/evaluate.ts'
import { evaluateNodeStatement } from './declare/nodes.ts'
import { declareFromHash } from './declare/resources.ts'
import { resolveDeferred } from './functions/deferred.ts'
import { TopVariables } from './inputs/top-variables.ts'

const MAX_PASSES = 1000
export const LAST_PHASE = 'relationships and checks'

/** Takes a node from its facts to a finished catalog, and returns the value of the request's call or code. */
export function compileNode(compilation: Compilation): Value {
  const { request, site, top } = compilation
  let value = phase(compilation, 'site manifest', () => {
    startNode(compilation)
    throwAll(site.manifests.flatMap((manifest) => manifest.parameterTypeErrors(compilation)))
    return site.run(top.base)
  })
  phase(compilation, 'node statement', () => {
    const body = evaluateNodeStatement(compilation) ?? top
    if (request.classes) declareClassifierClasses(body, request.classes)
    declareRequested(body)
    if (request.call) value = body.base.callFunction(request.call.name, request.call.args)
  })
  phase(compilation, 'collectors and defines', () => runGenerators(compilation))
  phase(compilation, LAST_PHASE, () => finish(compilation))
  if (request.ask) value = request.ask(top.base)
  if (!request.resolveDeferred) return value
  for (const resource of compilation.catalog.resources()) {
    for (const parameter of resource.parameters)
      resource.set(parameter.withValue(resolveDeferred(parameter.value, top.base)))
  }
  return resolveDeferred(value, top.base)
}

/** Sets up the top scope, the site manifest's definitions, and the resources that every catalog has. */
export function startNode(compilation: Compilation): void {
  const { catalog, top, mainStage, request } = compilation
  const { kinds } = compilation.codebase
  for (const manifest of compilation.site.manifests) compilation.definitions.import(manifest)
  top.base.extra = new TopVariables(compilation)
  for (const name of request.classes?.keys() ?? []) catalog.addClass(stringify(name))
  const settings = new Resource(kinds.class, 'Settings', 'unknown', [], undefined, undefined, undefined)
  settings.addTag('settings')
  catalog.add(mainStage)
  for (const resource of [settings, top.resource]) {
    resource.evaluated = true
    catalog.add(resource)
    catalog.contain(mainStage, resource)
  }
  catalog.addClass('settings')
}

function declareRequested(body: Body): void {
  const { declare } = body.base.compilation.request
  if (!declare) return
  declareFromHash(body.base, declare.type, new PHash([[declare.title, declare.parameters]]), undefined, undefined)
}

/** Collectors may realize defines, and defines may declare what collectors want: alternate until both are idle. */
function runGenerators(compilation: Compilation): void {
  for (let pass = 0; ; pass++) {
    const collected = compilation.collection.run()
    const ready = compilation.unevaluated.filter((resource) => !resource.virtual && !resource.evaluated)
    if (!collected && ready.length === 0) return
    if (pass >= MAX_PASSES) {
      const message = `Somehow looped more than ${MAX_PASSES} times while evaluating host catalog`
      throw new PuppetError('LIMIT', message, { place: ready[0]?.place, hint: 'A define keeps declaring itself.' })
    }
    compilation.unevaluated = compilation.unevaluated.filter((resource) => resource.virtual)
    for (const resource of ready) evaluateResource(compilation, resource)
  }
}

function finish(compilation: Compilation): void {
  const { catalog, overrides } = compilation
  for (const relationship of catalog.relationships) relationship.apply(catalog)
  for (const resource of catalog.declared) {
    overrides.applyWaiting(resource)
    if (!resource.evaluated) resource.inheritTags()
    checkAttributes(compilation, resource)
  }
  handDownFrom(compilation.top.resource)
  overrides.failOnWaiting()
  compilation.collection.failOnUnrealized()
  for (const resource of catalog.declared) if (!resource.virtual) checkRelationshipTargets(catalog, resource)
  catalog.checkLateAliases()
}

function phase<T>({ calls }: Compilation, name: string, run: () => T): T {
  const depth = calls.enter({ kind: 'phase', name, place: undefined, resource: undefined })
  const result = run()
  calls.leave(depth)
  return result
}
