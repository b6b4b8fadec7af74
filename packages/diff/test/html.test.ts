import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { formatDiff } from '@pupcat/api'
import { scratchFolder } from '@pupcat/harness'
import { chromium } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { fileResource, fleetDiff, HOSTILE } from './support.ts'

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
  .find(existsSync)

function resources(node, isNew) {
  if (node === 'broken') return isNew ? '{' : []
  if (node === 'db1') return isNew ? [fileResource(HOSTILE)] : [{ type: 'Package', title: 'gone' }]
  return [
    fileResource('/etc/motd', { content: `Welcome\n${isNew ? 'Maintenance' : 'Quiet'}\n` }),
    { type: 'Cron', title: 'backup', parameters: { minute: isNew ? Number(node.slice(3)) : 0 } },
  ]
}

test('the HTML report searches and filters in Chromium, and loads and runs nothing else', async ({ skip }) => {
  if (!executablePath) console.warn('Skipping the test of the HTML report: there is no chromium on the PATH.')
  skip(!executablePath, 'there is no chromium on the PATH')
  const report = await fleetDiff(['broken', 'db1', 'web1', 'web2', 'web3', 'web4', 'web10'], resources)
  const url = pathToFileURL(
    join(scratchFolder({ 'diff.html': formatDiff(report, { format: 'html' }) }), 'diff.html'),
  ).href
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const [requests, complaints] = [[], []]
  page.on('request', (request) => requests.push(request.url()))
  page.on('console', (message) => complaints.push(message.text()))
  page.on('pageerror', (error) => complaints.push(error.message))
  await page.goto(url)
  const visible = async () =>
    (await page.locator('article:visible > :first-child').allTextContents()).map((text) => text.slice(0, 12))

  expect(await page.locator('#summary').textContent()).toBe('7 nodes: 1 failed, 6 changed')
  expect(await page.locator('#shown').textContent()).toBe('9 of 9 shown')
  expect(await page.locator('article[data-kind=added]').textContent()).toContain(
    '</script><img src=x onerror="document.title=1">&amp;',
  )
  expect(await page.locator('img').count()).toBe(0)
  expect(await page.locator('form').evaluate((form) => getComputedStyle(form).position)).toBe('sticky')

  await page.getByLabel('Search').fill('MAINTENANCE motd')
  expect(await visible()).toEqual(['~ File[/etc/'])
  await page.getByLabel('Search').fill('no such text')
  expect(await page.locator('#no-match').isVisible()).toBe(true)
  await page.getByLabel('Search').fill('')

  await page.getByLabel('Node', { exact: true }).fill('web1')
  expect(await visible()).toEqual(['~ File[/etc/', '~ Cron[backu'])
  await page.getByLabel('Node', { exact: true }).fill('web4')
  expect(await page.locator('article[data-type=Cron]:visible').textContent()).toContain('minute: 0 → 4')
  await page.getByLabel('Node', { exact: true }).fill('')

  await page.getByLabel('changed').uncheck()
  await page.getByLabel('added').uncheck()
  expect(await visible()).toEqual(['error[BAD_DA', '- Package[go'])
  await page.getByLabel('Resource type').selectOption('Package')
  expect(await visible()).toEqual(['- Package[go'])

  expect(requests).toEqual([url])
  expect(complaints).toEqual([])
})
