// `pupcat/vitest/plugin`. It is an entry of its own, because vitest cannot be imported from its configuration.
import { fileURLToPath } from 'node:url'
import type { Plugin } from 'vitest/config'
import { RECORDS_KEY } from '../records.ts'
import { Collector } from './collector.ts'
import { checkPluginOptions, type PluginOptions } from './options.ts'

export type { CoverageOptions, PluginOptions } from './options.ts'

/** Adds the matchers to every test file, runs tests again when Puppet files that they read change, and reports coverage. */
export function pupcat(options: PluginOptions = {}): Plugin {
  checkPluginOptions(options)
  return {
    name: 'pupcat',
    configureVitest({ vitest, project }) {
      const { reporters } = vitest.config
      // Projects share one collector, and so one report.
      const collector = reporters.find((reporter) => reporter instanceof Collector) ?? new Collector(vitest)
      if (!reporters.includes(collector)) reporters.push(collector)
      if (options.coverage) collector.coverage = options.coverage === true ? {} : options.coverage
      project.provide(RECORDS_KEY, collector.folder)
      project.config.setupFiles.unshift(fileURLToPath(new URL('./vitest.js', import.meta.url)))
    },
  }
}
