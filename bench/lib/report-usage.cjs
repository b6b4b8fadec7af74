// For `node --require`: at its exit, the process writes what it used to the file that USAGE_FILE names.
const { writeFileSync } = require('node:fs')

const file = process.env.USAGE_FILE
if (file) process.on('exit', () => writeFileSync(file, JSON.stringify(process.resourceUsage())))
