// Unpacks Debian's Puppet module packages into one module path. Nothing is installed, so it needs no root.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** @param {string} folder */
export function debianModules(folder) {
  const packages = readFileSync(new URL('../modules.txt', import.meta.url), 'utf8')
  const [modules, downloads, stamp] = [join(folder, 'modules'), join(folder, 'downloads'), join(folder, 'packages.txt')]
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === packages) return modules
  rmSync(folder, { recursive: true, force: true })
  for (const path of [modules, downloads]) mkdirSync(path, { recursive: true })
  execFileSync('apt-get', ['download', '-qq', ...packages.trim().split('\n')], { cwd: downloads, stdio: 'inherit' })
  for (const file of readdirSync(downloads)) {
    const [archive, root] = [join(downloads, file), join(downloads, `${file}.root`)]
    execFileSync('dpkg-deb', ['-x', archive, root])
    // Only a package's install script holds the module's short name.
    const script = execFileSync('dpkg-deb', ['-I', archive, 'postinst'], { encoding: 'utf8' })
    const name = /\/usr\/share\/puppet\/modules\/([\w-]+)/.exec(script)?.[1]?.split('-').at(-1)
    const available = join(root, 'usr/share/puppet/modules.available')
    const [unpacked] = readdirSync(available)
    if (!name || !unpacked) throw new Error(`${file} holds no Puppet module`)
    renameSync(join(available, unpacked), join(modules, name))
  }
  rmSync(downloads, { recursive: true })
  writeFileSync(stamp, packages)
  return modules
}
