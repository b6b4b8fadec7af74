// Measures how pupcat's cost grows: with the input, after an edit, with cores, and with the fleet. It needs no Puppet.
//   node bench/scaling.mjs [growth] [edit] [cores] [memory]
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { parseArgs } from 'node:util'
import { openEnvironment } from 'pupcat'
import { duration } from './lib/chart.mjs'
import { prepareSubject } from './lib/subject.mjs'
import { median, timePupcat } from './lib/timing.mjs'
import { usageOf } from './lib/usage.mjs'

/** @typedef {Record<string, string>} Files */
/** @typedef {(nodes: number, folder: string) => Promise<import('./lib/subject.mjs').Subject>} SubjectMaker */

/** @type {(count: number, line: (index: number) => string) => string} */
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n')
/** @type {(count: number, body: string) => string} */
const each = (count, body) => `Integer[1, ${count}].each |$n| { ${body} }\n`

/**
 * For each thing that can grow: its smaller size, and the files of an environment of a size.
 * @type {Record<string, [number, (size: number) => Files]>}
 */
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

/**
 * @param {Files} files
 * @param {string} directory
 */
function writeFiles(files, directory) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true })
    writeFileSync(join(directory, name), text)
  }
  return directory
}

/**
 * The mean of some compiles. In process and with no disk cache, so that start-up hides nothing and parsing counts.
 * @param {string} directory
 * @param {number} count
 */
async function timeCompiles(directory, count) {
  const started = performance.now()
  for (let run = 0; run < count; run++) {
    const environment = await openEnvironment({ directory, cacheDirectory: null })
    ;(await environment.compile({ node: 'node', facts: {} })).serialize()
  }
  return (performance.now() - started) / count
}

/** @type {Record<string, (work: string, subjectOf: SubjectMaker) => Promise<void>>} */
const MEASURES = {
  async growth(work) {
    const facts = join(writeFiles({ 'facts.json': '{}' }, work), 'facts.json')
    for (const [index, [what, [size, filesOf]]] of Object.entries(GROWING).entries()) {
      const small = writeFiles(filesOf(size), join(work, `${index}-small`))
      const large = writeFiles(filesOf(10 * size), join(work, `${index}-large`))
      // Ten small compiles stand against one large, so that both sides pay for their garbage.
      const ratios = []
      for (let round = 0; round < 11; round++)
        ratios.push((await timeCompiles(large, 1)) / (await timeCompiles(small, 10)))
      /** @param {string} directory */
      const whole = (directory) =>
        timePupcat(['compile', '--no-cache', '--node', 'node', '--facts', facts, '-C', directory], join(work, 'cache'))
      const asCommand = median(Array.from({ length: 3 }, () => whole(large) / whole(small)))
      console.log(
        `${size} to ${10 * size} ${what}: ${asCommand.toFixed(1)} times as a command, ${median(ratios).toFixed(1)} in process`,
      )
    }
  },

  async edit(work, subjectOf) {
    const subject = await subjectOf(1, work)
    const run = () => timePupcat(['compile', ...subject.firstNodeFlags()], join(work, 'cache'))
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
    /** @type {(jobs: number, options?: import('./lib/timing.mjs').RunOptions) => number} */
    const time = (jobs, options) => {
      rmSync(join(work, 'out'), { recursive: true, force: true })
      return timePupcat(subject.fleetArgs(join(work, 'out'), jobs), join(work, 'cache'), options)
    }
    // The first run fills the cache for the others.
    time(2)
    const rounds = Array.from({ length: 3 }, () => ({ two: time(2), held: time(1, { core: 0 }), free: time(1) }))
    /** @param {'two' | 'held' | 'free'} side */
    const medianOf = (side) => median(rounds.map((round) => round[side]))
    const [two, held, free] = [medianOf('two'), medianOf('held'), medianOf('free')]
    console.log(`2000 nodes, two jobs: ${duration(two)}`)
    console.log(`One job, held to one core: ${duration(held)}, ${(held / two).toFixed(2)} times as long`)
    console.log(
      `One job, with a second core for V8's threads: ${duration(free)}, ${(free / two).toFixed(2)} times as long`,
    )
  },

  async memory(work, subjectOf) {
    for (const count of [480, 4800]) {
      const folder = join(work, String(count))
      const subject = await subjectOf(count, folder)
      const { peakMegabytes } = await usageOf(subject.fleetArgs(join(folder, 'out'), 1), join(work, 'cache'))
      console.log(`${count} nodes, one job: ${Math.round(peakMegabytes)} MB at the peak`)
    }
  },
}

const { values, positionals } = parseArgs({ options: { basemodulepath: { type: 'string' } }, allowPositionals: true })
for (const name of positionals.length > 0 ? positionals : Object.keys(MEASURES)) {
  const measure = MEASURES[name]
  if (!measure) throw new Error(`There is no measure '${name}'. Choose from: ${Object.keys(MEASURES).join(', ')}`)
  const work = mkdtempSync(join(tmpdir(), 'pupcat-bench-'))
  try {
    await measure(work, (nodes, folder) => prepareSubject({ ...values, nodes: String(nodes) }, folder))
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
}
