import { RestartNode, Routing } from './routing.ts'
import { SharedState } from './shared-state.ts'

/** What the two engines know of each other during one attempt at a node. */
export class NodeRuby {
  readonly state: SharedState

  constructor(readonly routing: Routing = new Routing()) {
    this.state = new SharedState(routing)
  }

  /** Must come between whatever CRuby does and any use of its result. */
  restartIfNeeded(): void {
    if (this.state.mustRestart) throw new RestartNode()
  }

  /** For the attempt after a `RestartNode`. */
  again(): NodeRuby {
    this.routing.countRestart()
    return new NodeRuby(this.routing)
  }
}
