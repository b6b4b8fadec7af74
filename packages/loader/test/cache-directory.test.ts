import { syncBuiltinESMExports } from 'node:module'
import os from 'node:os'
import { defaultCacheDirectory } from '@pupcat/loader'
import { expect, onTestFinished, test, vi } from 'vitest'

test('a user with no home has no cache, unless a variable names one', () => {
  const homedir = vi.spyOn(os, 'homedir').mockImplementation(() => {
    throw new Error('uv_os_homedir returned ENOENT')
  })
  syncBuiltinESMExports()
  onTestFinished(() => {
    homedir.mockRestore()
    syncBuiltinESMExports()
    vi.unstubAllEnvs()
  })
  vi.stubEnv('PUPCAT_CACHE_DIR', '')
  vi.stubEnv('XDG_CACHE_HOME', '')
  expect(defaultCacheDirectory()).toBeNull()
  vi.stubEnv('XDG_CACHE_HOME', '/var/cache')
  expect(defaultCacheDirectory()).toBe('/var/cache/pupcat')
})
