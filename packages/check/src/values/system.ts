import { isInteger, parseRubyInteger, rubyToString, type Value } from '@pupcat/types'
import {
  allOf,
  each,
  eachString,
  forEvery,
  given,
  must,
  mustNot,
  oneOf,
  presentOrAbsent,
  type Rule,
  type RuleTable,
  trueOrFalse,
  yesOrNo,
  yesOrNoInAnyCase,
} from './rules.ts'

/** The remaining core and vendored types. */
export const SYSTEM_RULES: RuleTable = {
  notify: () => ({ attributes: { withpath: trueOrFalse } }),

  resources: () => ({
    attributes: {
      name: must((value, { hasType }) => hasType(String(value).toLowerCase()), "Could not find resource type '%s'"),
      purge: yesOrNoInAnyCase,
      unless_system_user: must(
        (value) => typeof value === 'boolean' || /^\d+$/.test(String(value)),
        'Invalid value %s',
      ),
      unless_uid: each(
        must((value) => isInteger(value) || parseRubyInteger(rubyToString(value)) !== undefined, 'Invalid value %s.'),
      ),
    },
  }),

  augeas: () => ({ providers: 'augeas', attributes: { show_diff: yesOrNo, type_check: trueOrFalse } }),

  host: () => ({
    providers: 'parsed',
    attributes: {
      comment: eachString(mustNot(/[\r\n]/, 'Comment cannot include newline')),
      ensure: presentOrAbsent,
      host_aliases: eachString(
        mustNot(/\s/, 'Host aliases cannot include whitespace'),
        must(/./, 'Host aliases cannot be an empty string. Use an empty array to delete all host_aliases'),
      ),
      ip: each(must(isIpAddress, 'Invalid IP address "%s"')),
      name: must(
        (value) =>
          String(value)
            .replace(/\.+$/, '')
            .split('.')
            .every((label) => /^\w(?:[\w-]*\w)?$/.test(label)),
        'Invalid host name',
      ),
    },
  }),

  mount: () => {
    const oneWord = (name: string): Rule => eachString(mustNot(/\s/, `${name} must not contain whitespace: %s`))
    const filledWord = (name: string): Rule =>
      allOf(oneWord(name), each(must(/./s, `${name} must not be an empty string`)))
    const oneWordOffLinux =
      (name: string): Rule =>
      (value, mount) =>
        (mount.kernel ?? 'Linux') === 'Linux' ? undefined : oneWord(name)(value, mount)
    return {
      providers: 'parsed',
      attributes: {
        atboot: each(yesOrNoInAnyCase),
        blockdevice: oneWord('blockdevice'),
        device: oneWordOffLinux('device'),
        dump: each((value, mount) =>
          oneOf('', (mount.kernel ?? 'FreeBSD') === 'FreeBSD' ? /[012]/ : /[01]/)(value, mount),
        ),
        ensure: each(oneOf('defined present unmounted absent mounted')),
        fstype: filledWord('fstype'),
        name: oneWordOffLinux('name'),
        options: filledWord('options'),
        remounts: trueOrFalse,
      },
    }
  },

  selboolean: () => ({
    providers: 'getsetsebool',
    attributes: { persistent: trueOrFalse, value: each(oneOf('on off true false')) },
  }),

  selmodule: () => ({ providers: 'semodule', attributes: { ensure: presentOrAbsent, syncversion: each(trueOrFalse) } }),

  zfs: () => ({ providers: 'zfs', attributes: { ensure: presentOrAbsent } }),

  zpool: () => ({
    providers: 'zpool',
    attributes: {
      ...forEvery(
        'mirror raidz',
        eachString(mustNot(/,/, 'names must be provided as string separated, not a comma-separated list')),
      ),
      ensure: presentOrAbsent,
    },
    whole: (pool) => {
      const layouts = given(pool, 'disk mirror raidz')
      return layouts.length > 1 ? `You cannot specify ${layouts.join(' and ')} on this type (only one)` : undefined
    },
  }),

  zone: () => ({
    providers: 'solaris',
    attributes: {
      autoboot: each(trueOrFalse),
      dataset: each(mustNot(/^\//, 'Datasets must be the name of a zfs filesystem')),
      ensure: each(oneOf('absent configured installed running')),
      inherit: each(must(/^\//, 'Inherited filesystems must be fully qualified')),
      iptype: each(oneOf('shared exclusive')),
      path: each(must(/^\//, 'The zone base must be fully qualified')),
    },
  }),
}

function isIpAddress(value: Value): boolean {
  const text = rubyToString(value)
  if (!/^\d{1,3}(?:\.\d{1,3}){3}$/.test(text)) {
    const [, address] = /^ *([\da-f:.]+)(?:%.+)? *$/i.exec(text) ?? []
    return address !== undefined && URL.canParse(`http://[${address}]`)
  }
  return text.split('.').every((part) => Number(part) <= 255)
}
