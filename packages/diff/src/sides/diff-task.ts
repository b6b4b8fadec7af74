import type { FleetTask } from '@pupcat/fleet'
import type { NamedNode } from '@pupcat/site'
import { failedNode } from '../gate/failed-node.ts'
import type { DiffSetup } from './diff-setup.ts'
import { NodeDiffer, type NodeResult } from './node-differ.ts'

export const diffTask: FleetTask<DiffSetup, NamedNode, NodeResult> = {
  name: 'diff',
  start(setup, open) {
    const differ = new NodeDiffer(setup, open(setup.from), open(setup.to), setup.lenient && open(setup.lenient))
    return (options) => differ.diff(options)
  },
  recall(setup, open) {
    const differ = new NodeDiffer(setup, open(setup.from), open(setup.to), undefined)
    return (options) => differ.recall(options)
  },
  failed: ({ node }, problem, { to }) => ({
    // Which side killed the worker is not known.
    diff: { ...failedNode(node, undefined, problem, { root: to.root }), failure: 'unknown' },
    compiles: 1,
    news: { node, logs: [] },
  }),
}
