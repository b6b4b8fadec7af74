export const LINUX_FAMILIES = ['Debian', 'RedHat', 'Suse', 'Archlinux', 'Gentoo'] as const

/** One release of an operating system: what sets it apart from its kin. */
export interface System {
  /** As the fact `os.name` has it. */
  readonly name: string
  readonly family: (typeof LINUX_FAMILIES)[number] | 'FreeBSD' | 'OpenBSD' | 'Solaris' | 'Darwin' | 'windows'
  /** The distribution's own name for itself. */
  readonly distributor: string
  readonly major: string
  readonly full: string
  /** For Windows, the product's name. For macOS, its version. */
  readonly codename: string
  readonly kernel: string
  /** Windows Server with no desktop. */
  readonly isCore?: boolean
}

type Release = readonly [major: string, full: string, codename: string, kernel: string]

/** The name of a preset: `debian-12`. */
export function presetName(system: string, major: string): string {
  return `${system}-${major}`.toLowerCase().replaceAll(' ', '-')
}

/** Facter's name for what people call `RHEL-9` or `macos-15`. It knows macOS by its kernel's version. */
export function canonicalName(preset: string): string {
  return preset
    .toLowerCase()
    .replace(/^rhel-/, 'redhat-')
    .replace(/^amazon-?linux-/, 'amazon-')
    .replace(/^pop!_os-/, 'popos-')
    .replace(/^arch(?:-?linux)?(?:-rolling|-$|$)/, 'archlinux')
    .replace(/(?<=^windows-\d+)r2/, '-r2')
    .replace(/^macos-(\d+)/, (name, version: string) => {
      const systems = [...builtInSystems().values()]
      const mac = systems.find(({ family, codename }) => family === 'Darwin' && codename.startsWith(`${version}.`))
      return mac ? presetName(mac.name, mac.major) : name
    })
}

/** Every built-in preset by name, with each system's releases from old to new. */
export function builtInSystems(): Map<string, System> {
  const all = [
    ...releases('Debian', 'Debian', 'Debian', [
      ['10', '10.13', 'buster', '4.19.0-27-amd64'],
      ['11', '11.11', 'bullseye', '5.10.0-33-amd64'],
      ['12', '12.11', 'bookworm', '6.1.0-37-amd64'],
      ['13', '13.1', 'trixie', '6.12.48+deb13-amd64'],
    ]),
    ...releases('Ubuntu', 'Debian', 'Ubuntu', [
      ['18.04', '18.04', 'bionic', '4.15.0-213-generic'],
      ['20.04', '20.04', 'focal', '5.4.0-216-generic'],
      ['21.04', '21.04', 'hirsute', '5.11.0-49-generic'],
      ['21.10', '21.10', 'impish', '5.13.0-52-generic'],
      ['22.04', '22.04', 'jammy', '5.15.0-143-generic'],
      ['22.10', '22.10', 'kinetic', '5.19.0-46-generic'],
      ['24.04', '24.04', 'noble', '6.8.0-63-generic'],
      ['26.04', '26.04', 'resolute', '7.0.0-14-generic'],
    ]),
    ...releases('Pop!_OS', 'Debian', 'Pop', [['21.10', '21.10', 'impish', '5.15.5-76051505-generic']]),
    ...enterpriseLinux('RedHat', 'RedHatEnterprise', { 7: 'Maipo', 8: 'Ootpa', 9: 'Plow', 10: 'Coughlan' }),
    ...enterpriseLinux('AlmaLinux', 'AlmaLinux', { 8: 'Cerulean Leopard', 9: 'Sage Margay', 10: 'Purple Lion' }),
    ...enterpriseLinux('Rocky', 'Rocky', { 8: 'Green Obsidian', 9: 'Blue Onyx', 10: 'Red Quartz' }),
    ...enterpriseLinux('OracleLinux', 'Ol', { 7: 'Maipo', 8: 'Ootpa', 9: 'Plow', 10: 'CentOS Stream' }),
    ...enterpriseLinux('Scientific', 'Scientific', { 7: 'Nitrogen' }),
    ...releases('CentOS', 'RedHat', 'CentOS', [['7', '7.9.2009', 'Core', '3.10.0-1160.el7.x86_64']]),
    ...releases('CentOS', 'RedHat', 'CentOSStream', [
      ['8', '8', '', '4.18.0-553.el8.x86_64'],
      ['9', '9', '', '5.14.0-596.el9.x86_64'],
      ['10', '10', 'Coughlan', '6.12.0-105.el10.x86_64'],
    ]),
    ...releases('Amazon', 'RedHat', 'Amazon', [
      ['2', '2', 'Karoo', '4.14.355-277.647.amzn2.x86_64'],
      ['2022', '2022', 'Amazon Linux', '5.15.73-45.135.amzn2022.x86_64'],
      ['2023', '2023.0', 'Amazon Linux', '6.1.141-155.222.amzn2023.x86_64'],
    ]),
    ...releases('Fedora', 'RedHat', 'Fedora', [
      ['36', '36', 'Thirty Six', '6.2.15-100.fc36.x86_64'],
      ['37', '37', 'Thirty Seven', '6.5.12-100.fc37.x86_64'],
      ['38', '38', 'Thirty Eight', '6.2.9-300.fc38.x86_64'],
      ['39', '39', 'Thirty Nine', '6.5.6-300.fc39.x86_64'],
      ['40', '40', 'Forty', '6.8.5-301.fc40.x86_64'],
      ['41', '41', 'Forty One', '6.11.4-301.fc41.x86_64'],
      ['42', '42', 'Adams', '6.14.0-63.fc42.x86_64'],
      ['43', '43', 'Forty Three', '6.17.1-300.fc43.x86_64'],
    ]),
    ...releases('SLES', 'Suse', 'SUSE LINUX', [['12', '12.5', 'n/a', '4.12.14-122.231-default']]),
    ...releases('SLES', 'Suse', 'SUSE', [
      ['15', '15.6', 'n/a', '6.4.0-150600.23.53-default'],
      ['16', '16.0', 'n/a', '6.12.0-160000.5-default'],
    ]),
    ...releases('openSUSE', 'Suse', 'SUSE', [
      ['15', '15.6', 'n/a', '6.4.0-150600.23.53-default'],
      ['16', '16.0', 'n/a', '6.12.0-160000.5-default'],
    ]),
    // Arch has no releases, and Facter gives its kernel's.
    ...releases('Archlinux', 'Archlinux', 'Arch', [['6', '6.15.4-arch2-1', 'n/a', '6.15.4-arch2-1']]),
    ...releases('Gentoo', 'Gentoo', 'Gentoo', [['2', '2.17', 'n/a', '6.12.31-gentoo-dist']]),
    ...releases('OpenBSD', 'OpenBSD', 'OpenBSD', [['7', '7.7', '', '7.7']]),
    ...releases('Solaris', 'Solaris', 'Solaris', [['11', '11.4', '', '5.11']]),
    ...releases('FreeBSD', 'FreeBSD', 'FreeBSD', [
      ['11', '11.4-RELEASE', '', '11.4-RELEASE'],
      ['12', '12.4-RELEASE', '', '12.4-RELEASE'],
      ['13', '13.5-RELEASE', '', '13.5-RELEASE'],
      ['14', '14.3-RELEASE', '', '14.3-RELEASE'],
      ['15', '15.0-RELEASE', '', '15.0-RELEASE'],
    ]),
    ...releases('Darwin', 'Darwin', 'macOS', [
      ['20', '20.6.0', '11.7.10', '20.6.0'],
      ['21', '21.6.0', '12.7.6', '21.6.0'],
      ['22', '22.6.0', '13.7.6', '22.6.0'],
      ['23', '23.6.0', '14.7.6', '23.6.0'],
      ['24', '24.5.0', '15.5.0', '24.5.0'],
      ['25', '25.0.0', '26.0.1', '25.0.0'],
    ]),
    ...releases('windows', 'windows', 'Microsoft', [
      ['10', '10', 'Windows 10 Enterprise', '10.0.19045'],
      // Windows 11 still has the old name in its registry.
      ['11', '11', 'Windows 10 Enterprise', '10.0.26100'],
      ['2012', '2012', 'Windows Server 2012 Standard', '6.2.9200'],
      ['2012 R2', '2012 R2', 'Windows Server 2012 R2 Standard', '6.3.9600'],
      ['2016', '2016', 'Windows Server 2016 Standard', '10.0.14393'],
      ['2019', '2019', 'Windows Server 2019 Standard', '10.0.17763'],
      ['2022', '2022', 'Windows Server 2022 Standard', '10.0.20348'],
      ['2025', '2025', 'Windows Server 2025 Standard', '10.0.26100'],
    ]),
  ]
  const cores = all
    .filter(({ family, major }) => family === 'windows' && Number(major) >= 2016)
    .map((system) => ({ ...system, isCore: true }))
  return new Map([...all, ...cores].map((system) => [nameOf(system), system]))
}

function nameOf({ name, major, isCore }: System): string {
  if (name === 'Archlinux') return 'archlinux'
  return presetName(name.replace('!_', ''), isCore ? `${major} core` : major)
}

function releases(name: string, family: System['family'], distributor: string, list: readonly Release[]): System[] {
  return list.map(([major, full, codename, kernel]) => ({ name, family, distributor, major, full, codename, kernel }))
}

function enterpriseLinux(name: string, distributor: string, codenames: Readonly<Record<string, string>>): System[] {
  const upstream = [
    ['7', '7.9', '3.10.0-1160.el7.x86_64'],
    ['8', '8.10', '4.18.0-553.el8_10.x86_64'],
    ['9', '9.6', '5.14.0-570.12.1.el9_6.x86_64'],
    ['10', '10.0', '6.12.0-55.9.1.el10_0.x86_64'],
  ] as const
  const list = upstream.flatMap(([major, full, kernel]): Release[] => {
    const codename = codenames[major]
    return codename === undefined ? [] : [[major, full, codename, kernel]]
  })
  return releases(name, 'RedHat', distributor, list)
}
