import { DEFAULT_LIMITS } from '@pupcat/diagnostics'
import { decodeUserText } from '@pupcat/loader'
import { describe, expect, test } from 'vitest'
import { errorOf, layoutAt, plant } from './support.ts'

describe('the sandbox', () => {
  const tree = {
    'env/own.txt': 'own',
    'env/inner': { link: 'own.txt' },
    'env/file-link': { link: '../outside/secret' },
    'env/folder-link': { link: '../outside' },
    'env/loop': { link: 'loop' },
    'env-sibling/secret': 'secret',
    'outside/secret': 'secret',
  }

  test.each([
    'outside/secret',
    'env/../outside/secret',
    'env/file-link',
    'env/folder-link/secret',
    'env-sibling/secret',
  ])('%s does not exist, and the error names the flag', (name) => {
    const root = plant(tree)
    const { files } = layoutAt(root)
    expect(files.kind(`${root}/${name}`)).toBeUndefined()
    expect(files.bytes(`${root}/${name}`)).toBeUndefined()
    expect(errorOf(() => files.source(`${root}/${name}`))).toMatchObject({
      code: 'NOT_ALLOWED',
      hint: expect.stringContaining('--allow-read'),
    })
  })

  test('neither listings nor globs show what is outside', () => {
    const root = plant(tree)
    const { files } = layoutAt(root)
    expect(files.list(`${root}/env/folder-link`)).toEqual([])
    expect(files.glob('{../*/secret,*/secret,*-link}', `${root}/env`)).toEqual([])
  })

  test('the hint does not tell whether an outside file exists, and a missing own file gets none', () => {
    const root = plant(tree)
    const { files } = layoutAt(root)
    expect(files.outsideHint(`${root}/outside/absent`)).toContain('--allow-read')
    expect(files.outsideHint(`${root}/env/absent/file`)).toBeUndefined()
  })

  test('links that stay inside work, and odd paths are just missing', () => {
    const root = plant(tree)
    const { files } = layoutAt(root)
    expect(files.text(`${root}/env/inner`)).toBe('own')
    for (const name of ['loop', 'own.txt/x', 'a\0b', 'absent/../own.txt'])
      expect(files.kind(`${root}/env/${name}`)).toBeUndefined()
  })

  test('allowRead and mapPath open it up, and a mapping is no way further out', () => {
    const root = plant(tree)
    expect(layoutAt(root, { allowRead: [`${root}/outside`] }).files.text(`${root}/env/file-link`)).toBe('secret')
    const { files } = layoutAt(root, { mapPath: [{ from: '/srv/site/', to: `${root}/outside` }] })
    expect(files.text('/srv/site/secret')).toBe('secret')
    expect(files.text('/srv/site/../env-sibling/secret')).toBeUndefined()
  })

  test('a linked module works, but a link or a module path opens up nothing else', () => {
    const root = plant({
      'env/environment.conf': 'modulepath = modules:..',
      'env/modules/real': { link: '../../src/real' },
      'env/modules/trap': { link: '../../outside' },
      'src/real/manifests/init.pp': '',
      'src/real/private.key': 'secret',
      'outside/secret': 'secret',
    })
    const layout = layoutAt(root)
    expect(layout.manifestCandidates('real')).toEqual([`${root}/env/modules/real/manifests/init.pp`])
    for (const name of ['env/modules/real/private.key', 'env/modules/trap/secret', 'outside/secret']) {
      expect(layout.files.text(`${root}/${name}`)).toBeUndefined()
    }
    expect(layout.moduleProblem('trap')?.message).toContain('--allow-read')
  })

  test('a class whose file leads outside fails with the flag, and is not just unknown', () => {
    const layout = layoutAt(plant({ 'env/modules/m/manifests/init.pp': { link: '../../../../out.pp' }, 'out.pp': '' }))
    const [path = ''] = layout.manifestCandidates('m')
    expect(errorOf(() => layout.manifest(path)).hint).toContain('--allow-read')
  })

  test('a site manifest outside is an error, not an empty catalog', () => {
    const root = plant({ 'env/environment.conf': 'manifest = ../outside/site.pp', 'outside/site.pp': '' })
    expect(errorOf(() => layoutAt(root).siteManifests()).code).toBe('NOT_ALLOWED')
  })

  test('a file over the size limit is refused', () => {
    const root = plant({ 'env/big': '12345' })
    const { files } = layoutAt(root, { limits: { ...DEFAULT_LIMITS, fileBytes: 4 } })
    expect(errorOf(() => files.text(`${root}/env/big`)).code).toBe('LIMIT')
  })
})

test.each([
  ['*.yaml', 'B.yaml a.yaml z.yaml'],
  ['{z,a}.yaml', 'z.yaml a.yaml'],
  ['**/*.yaml', 'B.yaml a/x.yaml a.yaml z.yaml'],
  ['[!a-y].y?ml', 'B.yaml z.yaml'],
  ['.*.yaml', '.hidden.yaml'],
  ['*/x.yaml', 'a/x.yaml linked/x.yaml'],
  ['*/', 'a linked'],
  ['\\*.yaml', ''],
])('the glob %s finds %j', (pattern, expected) => {
  const names = ['a.yaml', 'z.yaml', 'B.yaml', '.hidden.yaml', 'a/x.yaml']
  const root = plant({ ...Object.fromEntries(names.map((name) => [`env/${name}`, ''])), 'env/linked': { link: 'a' } })
  const found = layoutAt(root).files.glob(pattern, `${root}/env`)
  expect(found.map((path) => path.slice(`${root}/env/`.length)).join(' ')).toBe(expected)
})

test.each([
  ['UTF-8', Buffer.from('é: 1')],
  ['marked UTF-8', Buffer.from('\uFEFFé: 1')],
  ['UTF-16', Buffer.from('é: 1', 'utf16le')],
  ['marked UTF-16', Buffer.from('\uFEFFé: 1', 'utf16le')],
  ['marked big-endian UTF-16', Buffer.from('\uFEFFé: 1', 'utf16le').swap16()],
])('decodeUserText reads %s', (_, bytes) => {
  expect(decodeUserText(bytes)).toBe('é: 1')
})
