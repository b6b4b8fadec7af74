import { PHash, type Value } from '@pupcat/types'
import { facterValue } from '../../api/facter.ts'
import { decline } from '../runtime/decline.ts'
import { RubyException } from '../runtime/exception.ts'
import { asName, asOptions } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import { symbol, symbolName } from '../runtime/objects.ts'
import { send } from '../runtime/send.ts'
import { readFile } from '../stdlib/file.ts'
import { asPath, Pathname } from '../stdlib/file-paths.ts'
import { receive } from './to-puppet.ts'

function fileSystemFunctions(): Methods<Value> {
  const asFile = (name: string): Variadic<Value> =>
    function (_, args, block) {
      return send(this, this.world.library.resolve('File'), name, args, block)
    }
  const names = 'exist? file? directory? readable? symlink? executable? size stat binread read'.split(' ')
  return {
    plain: {
      read_preserve_line_endings(_, path) {
        return readFile(this.world, path).replace(/^\uFEFF/, '')
      },
      pathname: (_, path) => new Pathname(asPath(path)),
      path_string: (_, path) => asPath(path),
    },
    variadic: Object.fromEntries(names.map((name) => [name, asFile(name)])),
  }
}

/** Puppet rewords Psych's errors, so those are left to CRuby. */
function loadYaml(frame: Frame, text: Value, classes: Value): Value {
  const { world } = frame
  const options = new PHash().set(symbol('permitted_classes'), classes).set(symbol('aliases'), true)
  world.keywords = options
  try {
    return send(frame, world.library.resolve('Psych'), 'safe_load', [text, options]) ?? false
  } catch (thrown) {
    throw thrown instanceof RubyException ? decline('YAML that does not load') : thrown
  }
}

function yamlFunctions(): Methods<Value> {
  return {
    plain: {
      'safe_load/3'(_, text, classes = [], _filename = null) {
        return loadYaml(this, text, classes)
      },
      'safe_load_file/2'(_, path, classes = []) {
        return loadYaml(this, readFile(this.world, path).replace(/^\uFEFF/, ''), classes)
      },
    },
  }
}

function symbolKeysAsStrings(value: Value): Value {
  if (Array.isArray(value)) return value.map(symbolKeysAsStrings)
  if (!(value instanceof PHash)) return value
  return new PHash(value.entries().map(([key, item]) => [symbolName(key) ?? key, symbolKeysAsStrings(item)]))
}

function facterFunctions(): Methods<Value> {
  return {
    plain: {
      value(_, name) {
        return receive(this.world, facterValue(this.world.caller, asName(name)))
      },
    },
  }
}

function logFunctions(): Methods<Value> {
  return {
    plain: {
      create(_, entry) {
        const { level = null, message = null } = asOptions(entry, 'level', 'message')
        return send(this, this.world.library.resolve('Puppet'), asName(level), [message])
      },
    },
  }
}

/** The small helpers of Puppet that plug-ins call. */
export function helperDefinitions(): Definitions {
  return {
    Facter: () => ({ statics: [facterFunctions()] }),
    'Puppet::FileSystem': () => ({ statics: [fileSystemFunctions()] }),
    'Puppet::Pops::Lookup::HieraConfig': () => ({
      parent: 'Object',
      statics: [{ plain: { symkeys_to_string: (_, value) => symbolKeysAsStrings(value) } }],
    }),
    'Puppet::Util::Log': () => ({ parent: 'Object', statics: [logFunctions()] }),
    'Puppet::Util::Yaml': () => ({ statics: [yamlFunctions()] }),
  }
}
