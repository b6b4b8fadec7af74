// For `node --require`: at its exit, the process writes what it used to the file that USAGE_FILE names.
const { writeFileSync } = require('node:fs')

process.on('exit', () => writeFileSync(process.env.USAGE_FILE, JSON.stringify(process.resourceUsage())))
