import { homedir } from 'node:os'
import { isAbsolute, join, resolve } from 'node:path'

/** `PUPCAT_CACHE_DIR`, or else pupcat's folder in the user's cache folder. Null for a user with no home. */
export function defaultCacheDirectory(): string | null {
  const { PUPCAT_CACHE_DIR, XDG_CACHE_HOME } = process.env
  if (PUPCAT_CACHE_DIR) return resolve(PUPCAT_CACHE_DIR)
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'pupcat')
  try {
    return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'pupcat')
  } catch {
    return null
  }
}
