// The filters of the HTML report. It only hides and shows what the page already holds.
const byId = (id) => document.getElementById(id)
const form = byId('filters')
const nodeLists = new Map(
  Array.from(document.querySelectorAll('[data-nodes]'), (holder) => [holder, holder.dataset.nodes.toLowerCase()]),
)
const allNodes = new Set(Array.from(byId('nodes').options, (option) => option.value.toLowerCase()))
const items = Array.from(document.querySelectorAll('article'), (element) => ({
  element,
  text: Array.from(element.querySelectorAll('div'), (line) => line.textContent.toLowerCase()).join('\n'),
  nodes: `\n${nodeLists.get(element.closest('[data-nodes]'))}\n`,
}))

function applyFilters() {
  const words = byId('search').value.toLowerCase().split(/\s+/).filter(Boolean)
  const typed = byId('node').value.trim().toLowerCase()
  // A whole name means that node, and not also www10 for www1.
  const node = allNodes.has(typed) ? `\n${typed}\n` : typed
  const type = byId('type').value
  const kinds = new FormData(form).getAll('kind')
  let shown = 0
  for (const { element, text, nodes } of items) {
    const matches =
      kinds.includes(element.dataset.kind) &&
      (type === '' || element.dataset.type === type) &&
      nodes.includes(node) &&
      words.every((word) => text.includes(word) || nodes.includes(word))
    element.hidden = !matches
    if (matches) shown++
    // What the search found must not stay folded away.
    for (const fold of matches && words.length > 0 ? element.querySelectorAll('details') : []) {
      const inside = fold.textContent.toLowerCase()
      fold.open = words.every((word) => inside.includes(word))
    }
  }
  for (const holder of document.querySelectorAll('.group, .variants')) {
    holder.hidden = !holder.querySelector('article:not([hidden])')
    if (words.length > 0 || node !== '') holder.open = true
  }
  byId('shown').textContent = `${shown} of ${items.length} shown`
  byId('no-match').hidden = shown > 0 || items.length === 0
}

for (const subject of document.querySelectorAll('.subject code')) {
  const search = () => {
    byId('search').value = subject.textContent
    applyFilters()
  }
  Object.assign(subject, { role: 'button', tabIndex: 0, title: 'Show the changes behind this' })
  subject.addEventListener('click', search)
  subject.addEventListener('keydown', ({ key }) => key === 'Enter' && search())
}

form.hidden = items.length === 0
form.addEventListener('input', applyFilters)
form.addEventListener('submit', (event) => event.preventDefault())
applyFilters()
