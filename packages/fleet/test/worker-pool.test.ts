import { join } from 'node:path'
import { scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'
import { WorkerPool } from '../src/workers/worker-pool.ts'

const WORKER = `
  const { parentPort } = require('node:worker_threads')
  parentPort.on('message', (message) => {
    if (message === null) return parentPort.close()
    if (message.item === 'exits') process.exit(3)
    if (message.item === 'throws') throw new Error('boom')
    for (const hoard = []; message.item === 'hoards'; ) hoard.push(new Array(1000).fill(0))
    parentPort.postMessage({ result: message.item + ' done', last: message.item === 'b' })
    if (message.item === 'b') process.exit()
  })`

test.each([1, 2])('every item gets one result, though workers die (%i at a time)', async (size) => {
  const workerFile = join(scratchFolder({ 'worker.cjs': WORKER }), 'worker.cjs')
  const task = { name: 'test', failed: (item, problem) => `${item} failed: ${problem.message}` }
  const items = ['a', 'exits', 'b', 'c', 'throws', 'd', 'hoards', 'exits']
  const pool = new WorkerPool(task, null, items, { workerFile, size, limits: { memory: 30 } })
  const results = []
  for (let next = await pool.next(); next; next = await pool.next()) results.push(next.result)
  await pool.close()
  expect(results.sort()).toEqual([
    'a done',
    'b done',
    'c done',
    'd done',
    'exits failed: Internal error: the worker stopped',
    'exits failed: Internal error: the worker stopped',
    'hoards failed: The compile needs too many megabytes of memory (the limit is 30)',
    'throws failed: Internal error: boom',
  ])
})
