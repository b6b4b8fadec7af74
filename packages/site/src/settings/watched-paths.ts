import { join } from 'node:path'
import { listCandidates } from '@pupcat/install'
import type { WatchedPath } from '@pupcat/loader'
import type { Settings } from './settings.ts'

/** What a site reads for itself, outside the code's sandbox: its configuration, facts and classifier. */
export function watchedSitePaths(settings: Settings): WatchedPath[] {
  const { layout, evaluator, config, classifier, facterDb } = settings
  const paths = [
    ...settings.watchedPaths,
    join(layout.directory, 'environment.conf'),
    settings.onceover ? join(layout.directory, 'spec/hiera.yaml') : undefined,
    config?.path,
    ...listCandidates(settings),
    facterDb,
    evaluator.eyamlKey?.path,
    classifier && ('folder' in classifier ? classifier.folder : classifier.program),
  ]
  return paths.flatMap((path) => (path === undefined ? [] : { path, scope: 'tree' }))
}
