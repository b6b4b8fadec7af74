import type { PHash } from '@pupcat/types'
import { builtInSystems, canonicalName, type System } from './systems.ts'
import { hashOfTree, type Tree } from './tree.ts'

export interface SimilarPreset {
  readonly os: string
  readonly overrides: PHash
  /** False where no preset has that release, and the nearest stands in. */
  readonly isExact: boolean
}

const PROCESSOR = /-(32|64|i386|x86_64|amd64|x64|sparc|powerpc)(?=-|$)/g

/** The releases before our presets, where they differ from those in what code often asks. */
const OLD_RELEASES: Readonly<Record<string, { readonly codename?: string; readonly service?: string }>> = {
  'debian-6': { codename: 'squeeze', service: 'debian' },
  'debian-7': { codename: 'wheezy', service: 'debian' },
  'debian-8': { codename: 'jessie' },
  'debian-9': { codename: 'stretch' },
  'ubuntu-12.04': { codename: 'precise', service: 'upstart' },
  'ubuntu-14.04': { codename: 'trusty', service: 'upstart' },
  'ubuntu-16.04': { codename: 'xenial' },
  'centos-5': { codename: 'Final', service: 'redhat' },
  'centos-6': { codename: 'Final', service: 'redhat' },
  'redhat-6': { codename: 'Santiago', service: 'redhat' },
  'amazon-2018': { service: 'redhat' },
  'sles-11': { service: 'redhat' },
}

/** The preset for a fact set that is named as onceover's own are: `CentOS-7.0-64`, `Windows_Server-2012r2-64`. */
export function presetLike(factSet: string): SimilarPreset | undefined {
  const plain = canonicalName(factSet.toLowerCase().replace('_server', '').replace(PROCESSOR, ''))
  const [, system = '', full = ''] = /^([a-z]+)-(\d+(?:\.\d+)*(?:-r2)?)/.exec(plain) ?? []
  const major = system === 'ubuntu' ? full : full.replace(/\..*/, '')
  const kin = [...builtInSystems()].filter(([name, { isCore }]) => name.startsWith(`${system}-`) && !isCore)
  const distance = (other: System): number => Math.abs(Number.parseFloat(other.major) - Number.parseFloat(major))
  const exact = kin.find(([name]) => name === `${system}-${major}`)
  const [os] = exact ?? kin.sort(([, a], [, b]) => distance(a) - distance(b))[0] ?? []
  if (os === undefined) return undefined

  const { codename, service } = OLD_RELEASES[`${system}-${major}`] ?? {}
  const release = exact && full === major ? undefined : { full: full.replace('-r2', ' R2') }
  const processor: Tree = /-(32|i386)$/.test(factSet) ? { architecture: 'i386', hardware: 'i686' } : {}
  const overrides = hashOfTree({
    os: { ...processor, release, distro: codename === undefined ? undefined : { codename } },
    service_provider: service,
  })
  return { os, overrides, isExact: exact !== undefined }
}
