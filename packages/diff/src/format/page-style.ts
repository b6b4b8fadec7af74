export const PAGE_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f8fa; --card: #fff; --text: #1f2328; --quiet: #59636e; --edge: #d1d9e0;
  --added: #116329; --added-back: #e6ffec; --removed: #a40e26; --removed-back: #ffebe9;
  --changed: #7d4e00; --changed-back: #fff8c5; --action: #6f2dbd; --cause: #0550ae;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0d1117; --card: #151b23; --text: #e6edf3; --quiet: #9198a1; --edge: #3d444d;
    --added: #56d364; --added-back: #12261e; --removed: #ff8e8a; --removed-back: #2d171b;
    --changed: #e3b341; --changed-back: #272115; --action: #d2a8ff; --cause: #79c0ff;
  }
}
[hidden] { display: none !important; }
body {
  max-width: 76rem; margin: 0 auto; padding: 1rem 1rem 3rem;
  background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
h1 { margin: 0; font-size: 1.4rem; }
h1 span { margin-left: .5rem; color: var(--quiet); font-weight: 400; }
h2 { display: inline; font-size: 1rem; }
header p { margin: .4rem 0; }
#summary { font-weight: 600; }
.note { padding: .5rem .75rem; border-left: 4px solid var(--changed); background: var(--changed-back); }
.ignored, .empty, .nodes, output, summary span, #unchanged, .variants > summary { color: var(--quiet); }
form {
  position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: .5rem .75rem; align-items: center;
  padding: .6rem 0; background: var(--page);
}
input[type="search"], select {
  min-width: 0; max-width: 100%; padding: .35rem .6rem; border: 1px solid var(--edge); border-radius: 6px;
  background: var(--card); color: inherit; font: inherit;
}
#search { flex: 1 1 16rem; }
#type { max-width: 11rem; }
#node { flex: 0 1 11rem; }
summary { cursor: pointer; }
.group { margin: .25rem 0 1rem; border: 1px solid var(--edge); border-radius: 6px; background: var(--card); }
.group > summary, .variants > summary { padding: .5rem .75rem; }
.group > summary span { margin-left: .5rem; }
.group.broken { border-color: var(--removed); }
.group.broken h2 { color: var(--removed); }
.group.old h2 { color: var(--changed); }
.group.repaired h2 { color: var(--added); }
.nodes { padding: 0 .75rem .5rem; font-size: .9rem; }
article {
  padding: .4rem 0; border-top: 1px solid var(--edge);
  font: 13px/1.55 ui-monospace, monospace; white-space: pre-wrap; tab-size: 4;
}
article div { padding: 0 .75rem 0 calc(.75rem + 8ch); text-indent: -8ch; }
article > div:first-child { background: none; font-weight: 700; }
cite { margin-left: 1ch; color: var(--quiet); font-style: normal; font-weight: 400; }
div.added { background: var(--added-back); color: var(--added); }
div.removed { background: var(--removed-back); color: var(--removed); }
div.changed { color: var(--changed); }
mark { border-radius: 2px; background: color-mix(in srgb, currentColor 22%, transparent); color: inherit; }
article div.added, article div.removed { word-break: break-all; }
div.action { color: var(--action); font-weight: 700; }
div.cause { color: var(--cause); }
article summary { margin-left: calc(.75rem + 4ch); color: var(--quiet); }
.folded > div { margin-left: calc(.75rem + 4ch); border-left: 2px solid var(--edge); }
.group.idle h2 { color: var(--quiet); }
#tallies { display: grid; grid-template-columns: fit-content(24rem) 1fr; gap: .3rem 1rem; margin: .5rem 0; }
dt { color: var(--action); font-weight: 600; }
dd { margin: 0; }
dd summary, .subject { color: var(--quiet); }
.subject { display: inline-block; margin-right: .75rem; font-size: 13px; }
.subject code { color: var(--text); }
.subject [role="button"] { cursor: pointer; text-decoration: underline dotted var(--quiet); }
@media (max-width: 40rem) { #tallies { display: block; } form { position: static; } }
div.quiet { color: var(--quiet); }
`
