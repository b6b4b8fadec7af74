// For `node --require`: at its exit, the process writes what it used to the file that USAGE_FILE names.
const { existsSync, readFileSync, writeFileSync } = require('node:fs')

/** The processor time of the programs that it ran, such as git. Only Linux tells, in hundredths of a second. */
function childrenMs() {
  if (!existsSync('/proc/self/stat')) return 0
  const fields = readFileSync('/proc/self/stat', 'utf8').replace(/^.*\) /s, '')
  const [user, system] = fields.split(' ').slice(13)
  return 10 * (Number(user) + Number(system))
}

const file = process.env.USAGE_FILE
const report = () => JSON.stringify({ ...process.resourceUsage(), childrenMs: childrenMs() })
if (file) process.on('exit', () => writeFileSync(file, report()))
