import { posix } from 'node:path'
import type { Value } from '@pupcat/types'
import { LOAD_PATH } from '../../routing/reach.ts'
import { NeedsCRuby } from '../needs-cruby.ts'
import { ownConstant, setConstant } from '../runtime/constants.ts'
import { decline } from '../runtime/decline.ts'
import { RubyException } from '../runtime/exception.ts'
import { type Frame, Nesting } from '../runtime/frame.ts'
import { loadPath } from '../runtime/globals.ts'
import type { Methods } from '../runtime/method.ts'
import { RubyModule } from '../runtime/module.ts'
import { RubyObject } from '../runtime/objects.ts'
import { readShared, writeShared } from '../runtime/shared-state.ts'
import type { World } from '../runtime/world.ts'
import { asPath, Pathname } from './file-paths.ts'
import { requireStandardLibrary } from './libraries.ts'
import { parseUri } from './uri-object.ts'

const PUPPET_LIBRARIES =
  /^puppet(?:\/(?:coercion|error|file_serving\/\w+|file_system|functions|parameter(?:\/(?:boolean|package_options|path|value|value_collection))?|parser\/functions|pops|property(?:\/(?:boolean|ensure|keyvalue|list|ordered_list))?|provider(?:\/(?:package|parsedfile))?|resource|resource_api(?:\/simple_provider)?|type(?:\/file(?:\/\w+)?)?|util(?:\/(?:backups|checksums|diff|errors|execution|filetype|fileparsing|inifile|json|package|platform|symbolic_file_mode|warnings))?|version))?$/

export function loadingFunctions(): Methods<Value> {
  const currentFolder = ({ world }: Frame): string =>
    posix.dirname(world.position?.source.file ?? decline('the folder of an inline template'))
  return {
    plain: {
      require(_, feature) {
        return requireFeature(this.world, asPath(feature))
      },
      require_relative(_, path) {
        return requireFeature(this.world, posix.resolve(currentFolder(this), asPath(path)))
      },
      __dir__() {
        return currentFolder(this)
      },
      Pathname: (_, path) => new Pathname(asPath(path)),
      URI: (_, text) => parseUri(text),
    },
  }
}

function requireFeature(world: World, feature: string): boolean {
  const { layout } = world.shared.options
  const name = feature.replace(/\.rb$/, '')
  for (const folder of name.startsWith('/') ? ['/'] : loadPath(world).map(asPath)) {
    if (!folder.startsWith('/')) decline('a relative folder in $LOAD_PATH')
    const path = posix.resolve(folder, `${name}.rb`)
    if (layout.files.kind(path) === 'file') {
      if (!name.startsWith('/')) readShared(world, LOAD_PATH)
      return loadOnce(world, path)
    }
  }
  if (name === 'puppet_x') return defineExtensionNamespace(world)
  return requireStandardLibrary(world, name) ?? (!PUPPET_LIBRARIES.test(name) && requireFromModule(world, name))
}

/** Only names that no library of Ruby has are searched for. Whatever else Puppet has needs no loading. */
function requireFromModule(world: World, name: string): boolean {
  const { layout } = world.shared.options
  const path = /^(?:puppet\w*|facter)\//.test(name) ? layout.findRubyLibrary(name) : decline(`the library ${name}`)
  if (path === undefined && /^(?:puppet|facter)\//.test(name)) return false
  readShared(world, LOAD_PATH)
  // Puppet loads a type's providers with it, and these often put their module on the load path.
  if (path === undefined || (world.caller && !layout.options.moduleLibs)) throw loadError(name)
  return loadOnce(world, path)
}

/** Code often rescues this, and loads the file by its path. If it does not, CRuby's error has the advice. */
function loadError(name: string): RubyException {
  const error = new RubyException('LoadError', `cannot load such file -- ${name}`)
  error.original = new NeedsCRuby(`it uses the library ${name}`, true)
  return error
}

function defineExtensionNamespace(world: World): boolean {
  const top = world.library.resolve('Object')
  const isNew = ownConstant(world, top, 'PuppetX') === undefined
  if (isNew) setConstant(world, top, 'PuppetX', new RubyModule(world.library, undefined, 'module', undefined))
  return isNew
}

export function loadOnce(world: World, path: string): boolean {
  writeShared(world, path)
  if (world.loadedFiles.has(path)) return false
  world.loadedFiles.add(path)
  const nesting = new Nesting(world.library.resolve('Object'), undefined)
  nesting.visibility = 'private'
  try {
    world.shared.code.file(path).runAs(world, new RubyObject('Object'), nesting)
  } catch (thrown) {
    world.loadedFiles.delete(path)
    throw thrown
  }
  return true
}
