import { defineConfig } from 'vitest/config'
import base from '../../vitest.config.ts'

/** The tests that need a real PuppetDB. Run them under with-puppetdb.sh. */
export default defineConfig({ ...base, test: { ...base.test, include: ['packages/*/test/**/*.puppetdb.ts'] } })
