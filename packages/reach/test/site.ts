import { openEnvironment } from '@pupcat/api'
import { scratchFolder } from '@pupcat/harness'

const HIERA = `version: 5
hierarchy:
  - { name: node, path: 'nodes/%{trusted.certname}.yaml' }
  - { name: role, glob: 'roles/%{facts.role}/*.yaml' }
  - { name: common, path: common.yaml }`

/** A control repo with the nodes db1, web1 and web2, each of which includes the class of its role. */
export async function siteOf(files, options = {}) {
  const directory = scratchFolder({
    'environment.conf': 'modulepath = site:modules',
    'manifests/site.pp': 'include $facts[role]',
    'hiera.yaml': HIERA,
    'site/db/manifests/init.pp': 'class db {}',
    'site/web/manifests/init.pp': 'class web {}',
    ...Object.fromEntries(
      ['db1', 'web1', 'web2'].map((node) => [`facts/${node}.json`, `{"role": "${node.slice(0, -1)}"}`]),
    ),
    ...files,
  })
  const reused = []
  const onReuse = (node) => reused.push(node)
  const environment = await openEnvironment({ directory, cacheDirectory: scratchFolder(), onReuse, ...options })
  return { directory, environment, reused }
}
