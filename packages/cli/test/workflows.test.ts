import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { builtPackage, commitAll, factsOf, git, ROOT, repositoryOf } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { parseAllDocuments } from 'yaml'

function documents(name) {
  const parsed = parseAllDocuments(readFileSync(join(ROOT, 'examples/ci', name), 'utf8'))
  expect(parsed.flatMap(({ errors }) => errors)).toEqual([])
  return parsed.map((document) => document.toJS())
}

/** Each gives a workflow's own commands, and for each shard the variables that its service would set. */
const WORKFLOWS = {
  'GitHub Actions': () => {
    const [{ jobs }] = documents('github-actions.yml')
    const step = ({ steps }) => steps.find(({ run }) => run?.includes('pupcat'))
    const { shard } = jobs.diff.strategy.matrix
    const variables = (index) => {
      const context = { '${{ matrix.shard }}': index, '${{ strategy.job-total }}': shard.length }
      return Object.fromEntries(Object.entries(step(jobs.diff).env).map(([name, value]) => [name, context[value]]))
    }
    return { diff: step(jobs.diff).run, merge: step(jobs.merge).run, shards: shard.map(variables) }
  },
  GitLab: (base) => {
    const [{ 'catalog-diff': diff, 'catalog-diff-merge': merge }] = documents('gitlab-ci.yml')
    const shards = Array.from({ length: diff.parallel }, (_, at) => ({
      CI_NODE_INDEX: at + 1,
      CI_NODE_TOTAL: diff.parallel,
      CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
      CI_PIPELINE_CREATED_AT: '2030-01-31T12:00:00Z',
    }))
    return { diff: diff.script.join('\n'), merge: merge.script.join('\n'), shards }
  },
  Kubernetes: () => {
    const jobs = documents('kubernetes-job.yml')
    const [diff, merge] = jobs.map(({ spec }) => spec.template.spec.containers[0])
    const given = Object.fromEntries(diff.env.map(({ name, value }) => [name, value]))
    const shards = Array.from({ length: jobs[0].spec.completions }, (_, at) => ({ ...given, JOB_COMPLETION_INDEX: at }))
    return { diff: diff.args[0], merge: merge.args[0], shards }
  },
}

describe('the commands of the example workflow', () => {
  test.each(Object.keys(WORKFLOWS))('for %s pass on changes, and fail while a shard is missing', (name) => {
    const cwd = repositoryOf(
      { ...factsOf('a', 'b', 'c'), 'manifests/site.pp': '' },
      { 'manifests/site.pp': 'notify { new: }' },
    )
    git(cwd, 'update-ref', 'refs/remotes/origin/main', 'HEAD')
    const { diff, merge, shards } = WORKFLOWS[name](git(cwd, 'rev-parse', 'HEAD'))
    commitAll(cwd)
    mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true })
    symlinkSync(join(builtPackage(), 'bin.cjs'), join(cwd, 'node_modules/.bin/pupcat'))
    const run = (script, variables = {}) =>
      spawnSync('sh', ['-ec', script], { cwd, env: { ...process.env, ...variables }, encoding: 'utf8' })

    const [first, ...others] = shards
    for (const shard of others) expect(run(diff, shard)).toMatchObject({ status: 0 })
    expect(run(merge)).toMatchObject({ status: 1, stderr: expect.stringContaining('Shard 1/4 is missing') })
    expect(run(diff, first)).toMatchObject({ status: 0 })
    expect(run(merge)).toMatchObject({ status: 0 })
    expect(readFileSync(join(cwd, 'diff.html'), 'utf8')).toContain('3 nodes: 3 changed')
  })
})
