import { spawnSync } from 'node:child_process'
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { builtPackage, commitAll, edit, factsOf, git, ROOT, repositoryOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { parseAllDocuments } from 'yaml'

function documents(name) {
  const parsed = parseAllDocuments(readFileSync(join(ROOT, 'examples/ci', name), 'utf8'))
  expect(parsed.flatMap(({ errors }) => errors)).toEqual([])
  return parsed.map((document) => document.toJS())
}

function gitLab(variables) {
  const [{ 'catalog-diff': diff, 'catalog-diff-merge': merge }] = documents('gitlab-ci.yml')
  const shards = Array.from({ length: diff.parallel }, (_, at) => ({
    ...variables,
    CI_NODE_INDEX: at + 1,
    CI_NODE_TOTAL: diff.parallel,
    CI_PIPELINE_CREATED_AT: '2030-01-31T12:00:00Z',
  }))
  return { diff: diff.script.join('\n'), merge: merge.script.join('\n'), shards }
}

/** These check out the change merged into its target. */
const MERGING = ['GitHub Actions', "GitLab's merged results"]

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
  GitLab: ({ fork }) => gitLab({ CI_MERGE_REQUEST_DIFF_BASE_SHA: fork, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: '' }),
  "GitLab's merged results": ({ fork, tip }) =>
    gitLab({ CI_MERGE_REQUEST_DIFF_BASE_SHA: fork, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: tip }),
  Kubernetes: () => {
    const jobs = documents('kubernetes-job.yml')
    const [diff, merge] = jobs.map(({ spec }) => spec.template.spec.containers[0])
    const given = Object.fromEntries(diff.env.map(({ name, value }) => [name, value]))
    const shards = Array.from({ length: jobs[0].spec.completions }, (_, at) => ({ ...given, JOB_COMPLETION_INDEX: at }))
    return { diff: diff.args[0], merge: merge.args[0], shards }
  },
}

describe('the commands of the example workflow', () => {
  test.each(Object.keys(WORKFLOWS))(
    'for %s pass on changes and old failures, and fail while a shard is missing',
    (name) => {
      const cwd = repositoryOf({ ...factsOf('a', 'b', 'c'), 'facts/broken.json': '{', 'manifests/site.pp': '' })
      const commit = (files) => {
        edit(cwd, files)
        commitAll(cwd)
        return git(cwd, 'rev-parse', 'HEAD')
      }
      const fork = git(cwd, 'rev-parse', 'HEAD')
      const tip = commit({ 'manifests/other.pp': 'notify { unrelated: }' })
      git(cwd, 'update-ref', 'refs/remotes/origin/main', tip)
      git(cwd, 'checkout', '--quiet', '--detach', fork)
      const change = commit({ 'manifests/site.pp': 'notify { new: }' })
      if (MERGING.includes(name)) {
        git(cwd, 'checkout', '--quiet', '--detach', tip)
        git(cwd, 'merge', '--quiet', '--no-edit', change)
      }
      const { diff, merge, shards } = WORKFLOWS[name]({ fork, tip })
      mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true })
      symlinkSync(join(builtPackage(), 'bin.cjs'), join(cwd, 'node_modules/.bin/pupcat'))
      const run = (script, variables = {}) =>
        spawnSync('sh', ['-ec', script], { cwd, env: { ...process.env, ...variables }, encoding: 'utf8' })

      const [first, ...others] = shards
      for (const shard of others) expect(run(diff, shard)).toMatchObject({ status: 0 })
      expect(run(merge)).toMatchObject({ status: 1, stderr: expect.stringContaining('Shard 1/4 is missing') })
      expect(run(diff, first)).toMatchObject({ status: 0 })
      expect(run(merge)).toMatchObject({ status: 0 })
      expect(readFileSync(join(cwd, 'diff.html'), 'utf8')).toMatch(/4 nodes: .*3 changed/)
      expect(readFileSync(join(cwd, 'diff.html'), 'utf8')).not.toContain('Notify[unrelated]')
    },
  )

  test.each([
    ['', 'POST repos/o/r/issues/7/comments'],
    ['11\n12', 'PATCH repos/o/r/issues/comments/12'],
  ])('for GitHub Actions, where the comments %j have its marker, do %s', (ours, request) => {
    const [{ jobs }] = documents('github-actions.yml')
    const { run, env } = jobs.merge.steps.find(({ name }) => name === 'Comment')
    const gh = '#!/bin/sh\ncase "$*" in *--jq*startswith*MARKER*) echo "$OURS" ;; *) echo "$*" >> requests ;; esac\n'
    const cwd = scratchFolder({ 'bin/gh': gh, 'diff.md': 'report\n' })
    chmodSync(join(cwd, 'bin/gh'), 0o755)
    const PATH = `${cwd}/bin:${process.env.PATH}`
    const variables = { PATH, OURS: ours, MARKER: env.MARKER, NUMBER: '7', GITHUB_REPOSITORY: 'o/r' }
    expect(spawnSync('sh', ['-ec', run], { cwd, env: variables }).status).toBe(0)
    expect(readFileSync(join(cwd, 'requests'), 'utf8')).toBe(
      `api --silent --method ${request} --field body=@comment.md\n`,
    )
    expect(readFileSync(join(cwd, 'comment.md'), 'utf8')).toBe(`${env.MARKER}\nreport\n`)
  })
})
