import { createHash } from 'node:crypto'
import type { DiffReport } from '../reports/diff-report.ts'
import { ALL_THE_ROOM, type Line } from './change-lines.ts'
import { foldedLines, variantLines } from './effect-lines.ts'
import type { Failure } from './failures.ts'
import { type FindingList, findingLines } from './findings.ts'
import type { Entry, Group, Variant } from './group.ts'
import type { Overview } from './overview.ts'
import script from './page.js?raw'
import { PAGE_STYLE } from './page-style.ts'
import type { Tally } from './tally.ts'
import { count, escapeMarkup, listOf, visible } from './text.ts'

const NAMED_NODES = 6
const OPEN_VARIANTS = 2
const OPEN_SUBJECTS = 8
/** A longer change shows this many lines until it is opened. */
const OPEN_LINES = 24
/** A reviewer of the change need not read these. */
const CLOSED_SECTIONS = ['idle', 'old', 'repaired']
const KINDS = ['added', 'removed', 'changed', 'failed']
const ROOM = { ...ALL_THE_ROOM, nodes: NAMED_NODES }

/** One page that loads nothing and reads well without its script, which only filters. */
export function formatHtml(report: DiffReport, overview: Overview): string {
  const digest = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`
  const types = [
    ...new Set(
      [...overview.groups, ...overview.idle].flatMap(({ entries }) => entries.flat().map(({ change }) => change.type)),
    ),
  ].sort()
  const unchanged = report.nodes.filter(({ status }) => status === 'unchanged').map(({ node }) => node)
  const kinds = overview.findings.length > 0 ? [...KINDS, 'warnings'] : KINDS
  const title = escapeMarkup(overview.title)
  const sections = [
    ...overview.failures.map(failureHtml),
    ...overview.findings.map(findingsHtml),
    ...overview.unpaired.map(({ kind, nodes, verdict }) =>
      section(nodes, verdict, [item(kind, '', undefined, [{ tone: kind, text: `The whole catalog was ${kind}.` }])]),
    ),
    ...overview.groups.map((group) => section(group.nodes, 'changed', groupHtml(group))),
    ...overview.idle.map((group) => section(group.nodes, group.verdict, groupHtml(group), 'idle')),
  ]
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${digest(PAGE_STYLE)}; script-src ${digest(script)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Catalog diff: ${title}</title>
<style>${PAGE_STYLE}</style>
</head>
<body>
<header>
<h1>Catalog diff <span>${title}</span></h1>
<p id="summary">${overview.summary}</p>
${overview.tallies.length > 0 ? `<dl id="tallies">${overview.tallies.map(tallyHtml).join('\n')}</dl>` : ''}
${overview.notes.map((note) => `<p class="note">${escapeMarkup(note)}</p>`).join('\n')}
${overview.ignored.map(({ rule, effect }) => `<p class="ignored">Ignoring <code>${escapeMarkup(rule)}</code> ${effect}.</p>`).join('\n')}
</header>
<form id="filters" role="search" hidden>
<input id="search" type="search" placeholder="Search resources, values and files" aria-label="Search">
<input id="node" type="search" placeholder="Node" aria-label="Node" list="nodes">
<datalist id="nodes">${report.nodes.map(({ node }) => `<option value="${text(node)}">`).join('')}</datalist>
<select id="type" aria-label="Resource type"><option value="">All types</option>${types.map((type) => `<option>${text(type)}</option>`).join('')}</select>
${kinds.map((kind) => `<label><input type="checkbox" name="kind" value="${kind}" checked> ${kind}</label>`).join('\n')}
<output id="shown" aria-live="polite"></output>
</form>
<main>
${sections.join('\n') || '<p class="empty">No catalog changes.</p>'}
<p id="no-match" class="empty" hidden>Nothing matches these filters.</p>
${unchanged.length > 0 ? `<details id="unchanged"><summary>${count(unchanged.length, 'node')} unchanged</summary><p>${unchanged.map(text).join(', ')}</p></details>` : ''}
</main>
<script type="module">${script}</script>
</body>
</html>
`
}

function text(raw: string): string {
  return escapeMarkup(visible(raw))
}

function nodesAttribute(nodes: readonly string[]): string {
  return ` data-nodes="${nodes.map(text).join('\n')}"`
}

function section(nodes: readonly string[], verdict: string, items: readonly string[], className = ''): string {
  const all = `<details class="nodes"><summary>All ${count(nodes.length, 'node')}</summary>${nodes.map(text).join(', ')}</details>`
  return `<details class="group ${className}"${CLOSED_SECTIONS.includes(className) ? '' : ' open'}${nodesAttribute(nodes)}>
<summary><h2>${count(nodes.length, 'node')} ${verdict}</h2> <span>${listOf(nodes, NAMED_NODES, text)}</span></summary>
${nodes.length > NAMED_NODES ? all : ''}${items.join('\n')}
</details>`
}

/** The script makes each subject search for itself. */
function tallyHtml({ headline, subjects }: Tally): string {
  const all = subjects.map(
    ({ text, nodes }) =>
      `<span class="subject"><code>${escapeMarkup(text)}</code>${nodes > 1 ? ` ×${nodes}` : ''}</span>`,
  )
  const rest = all.splice(OPEN_SUBJECTS)
  const more = rest.length > 0 ? `<details><summary>${rest.length} more</summary>${rest.join(' ')}</details>` : ''
  return `<dt>${headline}</dt><dd>${all.join(' ')}${more}</dd>`
}

function failureHtml({ standing, nodes, verdict, lines }: Failure): string {
  const rows = lines.map((text): Line => ({ tone: 'plain', text }))
  return section(nodes, verdict, [item('failed', '', undefined, rows)], standing)
}

function findingsHtml(list: FindingList): string {
  const items = list.places.map((place) => item('warnings', '', place.nodes, findingLines(place, list, ROOM)))
  return section(list.nodes, `with ${list.headline}`, items)
}

function groupHtml(group: Group): string[] {
  return group.entries.map((entry) => entryHtml(entry, group))
}

function entryHtml(entry: Entry, group: Group): string {
  const items = entry.map((variant: Variant) => {
    const { change, nodes, firstFolded } = variant
    const isOfSome = nodes.length < group.nodes.length
    const folded = foldedLines(variant, ROOM)
    const inside =
      folded.length > 0 ? disclosure(`${count(firstFolded.length, 'change')} folded here`, folded, 'folded') : ''
    return item(change.kind, change.type, isOfSome ? nodes : undefined, variantLines(variant, isOfSome, ROOM), inside)
  })
  const rest = items.splice(OPEN_VARIANTS)
  if (rest.length === 0) return items.join('\n')
  return `${items.join('\n')}<details class="variants"><summary>${count(rest.length, 'more variant')}, with other values</summary>${rest.join('\n')}</details>`
}

/** What the filters show or hide. Without `nodes`, it is about all the nodes of its section. */
function item(
  kind: string,
  type: string,
  nodes: readonly string[] | undefined,
  lines: readonly Line[],
  after = '',
): string {
  const open = kind === 'failed' || lines.length <= 2 * OPEN_LINES ? lines.length : OPEN_LINES
  const rest = open < lines.length ? disclosure(count(lines.length - open, 'more line'), lines.slice(open), 'rest') : ''
  return `<article data-kind="${kind}" data-type="${text(type)}"${nodes ? nodesAttribute(nodes) : ''}>${rows(lines.slice(0, open))}${rest}${after}</article>`
}

function disclosure(summary: string, lines: readonly Line[], className: string): string {
  return `<details class="${className}"><summary>${summary}</summary>${rows(lines)}</details>`
}

function rows(lines: readonly Line[]): string {
  const cite = (place: string | undefined): string => (place ? ` <cite>${escapeMarkup(place)}</cite>` : '')
  const marked = ({ text, stretches = [text] }: Line): string =>
    stretches.map((part, at) => (at % 2 ? `<mark>${escapeMarkup(part)}</mark>` : escapeMarkup(part))).join('')
  return lines.map((line) => `<div class="${line.tone}">${marked(line)}${cite(line.place)}</div>`).join('')
}
