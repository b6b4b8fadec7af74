import { createHash } from 'node:crypto'
import type { DiffReport } from '../reports/diff-report.ts'
import { ALL_THE_ROOM, type Line, variantLines } from './change-lines.ts'
import type { Entry, Group, Variant } from './group.ts'
import type { Overview } from './overview.ts'
import script from './page.js?raw'
import { PAGE_STYLE } from './page-style.ts'
import { count, escapeMarkup, listOf, visible } from './text.ts'

const NAMED_NODES = 6
const OPEN_VARIANTS = 2
const KINDS = ['added', 'removed', 'changed', 'failed']

/** One page that loads nothing and reads well without its script, which only filters. */
export function formatHtml(report: DiffReport, overview: Overview): string {
  const digest = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`
  const types = [...new Set(Object.values(report.changes).map(({ type }) => type))].sort()
  const unchanged = report.nodes.filter(({ status }) => status === 'unchanged').map(({ node }) => node)
  const title = escapeMarkup(overview.title)
  const sections = [
    ...overview.failures.map(({ nodes, verdict, lines }) =>
      section(
        nodes,
        verdict,
        [
          item(
            'failed',
            '',
            undefined,
            lines.map((text) => ({ tone: 'plain', text })),
          ),
        ],
        'failed',
      ),
    ),
    ...overview.unpaired.map(({ kind, nodes, verdict }) =>
      section(nodes, verdict, [item(kind, '', undefined, [{ tone: kind, text: `The whole catalog was ${kind}.` }])]),
    ),
    ...overview.groups.map(({ nodes, entries }: Group) => section(nodes, 'changed', entries.map(entryHtml))),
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
${overview.notes.map((note) => `<p class="note">${escapeMarkup(note)}</p>`).join('\n')}
${overview.ignored.map(({ rule, effect }) => `<p class="ignored">Ignoring <code>${escapeMarkup(rule)}</code> ${effect}.</p>`).join('\n')}
</header>
<form id="filters" role="search" hidden>
<input id="search" type="search" placeholder="Search resources, values and files" aria-label="Search">
<input id="node" type="search" placeholder="Node" aria-label="Node" list="nodes">
<datalist id="nodes">${report.nodes.map(({ node }) => `<option value="${text(node)}">`).join('')}</datalist>
<select id="type" aria-label="Resource type"><option value="">All types</option>${types.map((type) => `<option>${text(type)}</option>`).join('')}</select>
${KINDS.map((kind) => `<label><input type="checkbox" name="kind" value="${kind}" checked> ${kind}</label>`).join('\n')}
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
  return `<details class="group ${className}" open${nodesAttribute(nodes)}>
<summary><h2>${count(nodes.length, 'node')} ${verdict}</h2> <span>${listOf(nodes, NAMED_NODES, text)}</span></summary>
${nodes.length > NAMED_NODES ? all : ''}${items.join('\n')}
</details>`
}

function entryHtml(entry: Entry): string {
  const varies = entry.length > 1
  const items = entry.map((variant: Variant) => {
    const lines = variantLines(variant, varies, { ...ALL_THE_ROOM, nodes: NAMED_NODES })
    return item(variant.change.kind, variant.change.type, varies ? variant.nodes : undefined, lines)
  })
  const rest = items.splice(OPEN_VARIANTS)
  if (rest.length === 0) return items.join('\n')
  return `${items.join('\n')}<details class="variants"><summary>${count(rest.length, 'more variant')}, with other values</summary>${rest.join('\n')}</details>`
}

/** What the filters show or hide. Without `nodes`, it is about all the nodes of its section. */
function item(kind: string, type: string, nodes: readonly string[] | undefined, lines: readonly Line[]): string {
  const rows = lines.map(
    (line) =>
      `<div class="${line.tone}">${escapeMarkup(line.text)}${line.place ? ` <cite>${escapeMarkup(line.place)}</cite>` : ''}</div>`,
  )
  return `<article data-kind="${kind}" data-type="${text(type)}"${nodes ? nodesAttribute(nodes) : ''}>${rows.join('')}</article>`
}
