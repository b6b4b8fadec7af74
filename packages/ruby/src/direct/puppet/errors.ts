import type { RubyException } from '../runtime/exception.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { toText } from '../runtime/text.ts'

/** Each class, and its parent. */
const PARENTS: Readonly<Record<string, string>> = {
  'Puppet::ParseError': 'Puppet::Error',
  'Puppet::ParseErrorWithIssue': 'Puppet::ParseError',
  'Puppet::PreformattedError': 'Puppet::ParseErrorWithIssue',
  'Puppet::DataBinding::LookupError': 'Puppet::PreformattedError',
  'Puppet::DevError': 'Puppet::Error',
  'Puppet::ExecutionFailure': 'Puppet::Error',
  'Puppet::ResourceError': 'Puppet::Error',
  'Puppet::Pops::Types::TypeAssertionError': 'Puppet::Error',
  'Puppet::Resource::Catalog::DuplicateResourceError': 'Puppet::Error',
  'Puppet::Util::Yaml::YamlLoadError': 'Puppet::Error',
}

export function errorDefinitions(): Definitions {
  const methods: Methods<RubyException> = {
    plain: {
      initialize(self, message) {
        self.message = message === null ? undefined : toText(this, message)
        return null
      },
    },
  }
  return {
    ...Object.fromEntries(Object.entries(PARENTS).map(([name, parent]) => [name, (): Definition => ({ parent })])),
    'Puppet::Error': () => ({ parent: 'RuntimeError', methods: [methods] }),
  }
}
