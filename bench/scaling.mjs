// Measures how pupcat's cost grows: with the input, after an edit, with cores, and with the fleet. It needs no Puppet.
//   node bench/scaling.mjs [growth] [edit] [cores] [memory]
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { parseArgs } from 'node:util'
import { openEnvironment } from '../dist/index.js'
import { duration } from './lib/chart.mjs'
import { prepareSubject } from './lib/subject.mjs'
import { median, timePupcat } from './lib/timing.mjs'

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n')
const each = (count, body) => `Integer[1, ${count}].each |$n| { ${body} }\n`

/** For each thing that can grow: its smaller size, and the files of an environment of a size. */
const GROWING = {
  resources: [
    2000,
    (n) => ({ 'manifests/site.pp': each(n, 'file { "/f${n}": require => File["/f1"], tag => "t${n}" }') }),
  ],
  'collectors and their resources': [
    1000,
    (n) => ({
      'manifests/site.pp': each(n, '@notify { "n${n}": tag => "t${n}" } Notify <| tag == "t${n}" |> { message => $n }'),
    }),
  ],
  'Hiera keys': [
    2000,
    (n) => ({
      'manifests/site.pp': each(n, '$value = lookup("key${n}")'),
      'hiera.yaml': 'version: 5\nhierarchy: [{ name: common, path: common.yaml }]',
      'data/common.yaml': lines(n + 1, (index) => `key${index}: [one, two]`),
    }),
  ],
  'manifest lines': [
    2000,
    (n) => ({ 'manifests/site.pp': lines(n, (index) => `$v${index} = { 'a' => [${index}, "x\${name}"] }`) }),
  ],
  'template lines': [
    20_000,
    (n) => ({
      'manifests/site.pp': 'notify { a: message => [template("m/t.erb"), epp("m/t.epp")] }',
      'modules/m/templates/t.erb': `<% ${n}.times do |n| -%>\nline <%= n %>\n<% end -%>`,
      'modules/m/templates/t.epp': `<% Integer[1, ${n}].each |$n| { -%>\nline <%= $n %>\n<% } -%>`,
    }),
  ],
}

/** In process and with no disk cache, so that start-up hides nothing and parsing counts. */
async function timeFiles(files, directory) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true })
    writeFileSync(join(directory, name), text)
  }
  const times = []
  for (let run = 0; run < 7; run++) {
    const started = performance.now()
    const environment = await openEnvironment({ directory, cacheDirectory: null })
    ;(await environment.compile({ node: 'node', facts: {} })).serialize()
    times.push(performance.now() - started)
  }
  return median(times)
}

const fleetArgs = (subject, work, jobs) => [
  'compile',
  '--all',
  '--jobs',
  String(jobs),
  '--facts-dir',
  subject.factsFolder,
  '--out',
  join(work, 'out'),
  ...subject.flags(),
]

const MEASURES = {
  async growth(work) {
    for (const [index, [what, [size, filesOf]]] of Object.entries(GROWING).entries()) {
      const large = await timeFiles(filesOf(10 * size), join(work, `large${index}`))
      const small = await timeFiles(filesOf(size), join(work, `small${index}`))
      console.log(
        `${size} to ${10 * size} ${what}: ${duration(small)} to ${duration(large)}, ${(large / small).toFixed(1)} times`,
      )
    }
  },

  async edit(work, subjectOf) {
    const subject = await subjectOf(1, work)
    const run = () => timePupcat(['compile', ...subject.flags(subject.nodes[0])], join(work, 'cache'))
    run()
    for (const file of ['site-modules/profile/manifests/web.pp', 'data/roles/web.yaml']) {
      const ratios = Array.from({ length: 11 }, (_, round) => {
        const filled = run()
        appendFileSync(join(work, 'environments/production', file), `# ${round}\n`)
        return run() / filled
      })
      console.log(`After an edit to ${file}: ${median(ratios).toFixed(2)} times the run with the cache filled`)
    }
  },

  async cores(work, subjectOf) {
    const subject = await subjectOf(2000, work)
    timePupcat(['compile', ...subject.flags(subject.nodes[0])], join(work, 'cache'))
    const [two, one] = [2, 1].map((jobs) => {
      rmSync(join(work, 'out'), { recursive: true, force: true })
      return timePupcat(fleetArgs(subject, work, jobs), join(work, 'cache'))
    })
    console.log(
      `2000 nodes: ${duration(one)} with one job, ${duration(two)} with two, ${(one / two).toFixed(2)} times as fast`,
    )
  },

  async memory(work, subjectOf) {
    const [hook, report] = [join(work, 'peak.cjs'), join(work, 'peak')]
    const save = `require('node:fs').writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS))`
    writeFileSync(hook, `process.on('exit', () => ${save})`)
    for (const count of [480, 4800]) {
      const folder = join(work, String(count))
      timePupcat(fleetArgs(await subjectOf(count, folder), folder, 1), join(work, 'cache'), ['--require', hook])
      console.log(`${count} nodes, one job: ${Math.round(Number(readFileSync(report, 'utf8')) / 1024)} MB at the peak`)
    }
  },
}

const { values, positionals } = parseArgs({ options: { basemodulepath: { type: 'string' } }, allowPositionals: true })
for (const name of positionals.length > 0 ? positionals : Object.keys(MEASURES)) {
  const work = mkdtempSync(join(tmpdir(), 'pupcat-bench-'))
  try {
    await MEASURES[name](work, (nodes, folder) => prepareSubject({ ...values, nodes }, folder))
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
}
