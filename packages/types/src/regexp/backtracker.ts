import { PuppetError } from '@pupcat/diagnostics'
import { charWidthAt, downcase } from '../values/text.ts'
import type { Pattern } from './parser.ts'
import { EMPTY, type Look, type PatternNode, type Reference, type Repeat, type Test } from './syntax-tree.ts'

const MAX_STEPS = 50_000_000
const MAX_CHOICES = 2_000_000

/** Start and end of each group. It is replaced, never changed, so that going back costs nothing. */
export type Spans = readonly ([number, number] | undefined)[]

/** What is left to match, as a list that choices share. */
interface Task {
  readonly node: PatternNode
  /** Parts or rounds of the node that are done; 0 on entering it. */
  readonly done: number
  /** Where the group, or the latest round, began. */
  readonly start: number
  readonly next: Task | undefined
}

interface State {
  task: Task | undefined
  position: number
  spans: Spans
}

/** One search with Ruby's exact semantics, for the patterns that no JavaScript regex can stand in for. */
export class Backtracker {
  private steps = 0

  constructor(
    private readonly pattern: Pattern,
    /** Sticky regexes by their source, shared by all searches with the pattern. */
    private readonly tests: Map<string, RegExp>,
    private readonly text: string,
    private readonly searchStart: number,
  ) {}

  /** The first match that starts at `from` or later. */
  search(from: number): Spans | undefined {
    for (let start = from; start <= this.text.length; start += charWidthAt(this.text, start)) {
      const found = this.run(this.pattern.root, start, [[start, start]])
      if (found) return found.spans.with(0, [Math.min(found.spans[0]?.[0] ?? start, found.position), found.position])
    }
    return undefined
  }

  /** The first way to match a node that ends at a place which `accepts` takes. */
  private run(
    node: PatternNode,
    position: number,
    spans: Spans,
    accepts?: (end: number) => boolean,
  ): State | undefined {
    const choices: State[] = []
    let state: State | undefined = { task: enter(node, undefined), position, spans }
    while (state) {
      if (++this.steps > MAX_STEPS || choices.length > MAX_CHOICES) {
        throw new PuppetError('LIMIT', 'A regular expression backtracks too much', {
          hint: 'Simplify the pattern, such as a repetition inside another, or match a shorter text.',
        })
      }
      const { task } = state
      if (!task && (!accepts || accepts(state.position))) return state
      state.task = task?.next
      if (!task || !this.step(task, state, choices)) state = choices.pop()
    }
    return undefined
  }

  /** Moves `state` on, and leaves the other ways in `choices`. False if this way fails. */
  private step(task: Task, state: State, choices: State[]): boolean {
    const { node, done, next } = task
    const { position, spans } = state
    const again: Task = { node, done: done + 1, start: position, next }
    switch (node.kind) {
      case 'test':
        return this.test(node, state)
      case 'sequence':
      case 'choice': {
        const part = node.parts[done]
        if (part === undefined) return node.kind === 'sequence'
        if (node.kind === 'choice') choices.push({ task: again, position, spans })
        state.task = enter(part, node.kind === 'choice' ? next : again)
        return true
      }
      case 'group':
        if (done === 0) state.task = enter(node.body, again)
        else state.spans = withSpan(spans, node.number, task.start, position)
        return true
      case 'repeat':
        // A round that matches nothing counts, and ends the loop.
        if (done <= node.min || task.start !== position) repeat(node, again, state, choices)
        return true
      case 'look':
        return this.look(node, state)
      case 'atomic':
        return adopt(state, this.run(node.body, position, spans), true)
      case 'absent':
        for (const end of this.endsWithout(node.body, state)) choices.push({ task: next, position: end, spans })
        return false
      case 'backreference':
        return this.backreference(node, state)
      case 'call':
        state.task = enter(
          node.group === 0 ? this.pattern.root : (this.pattern.groups.called(node.group) ?? EMPTY),
          next,
        )
        return true
      case 'condition':
        state.task = enter(
          node.parts[this.pattern.groups.numbersOf(node.group).some((number) => spans[number]) ? 0 : 1],
          next,
        )
        return true
      case 'keep':
        state.spans = withSpan(spans, 0, position, position)
        return true
      case 'searchStart':
        return position === this.searchStart
    }
  }

  private test({ source }: Test, state: State): boolean {
    let regexp = this.tests.get(source)
    if (!regexp) {
      regexp = new RegExp(source, 'uy')
      this.tests.set(source, regexp)
    }
    regexp.lastIndex = state.position
    if (!regexp.test(this.text)) return false
    state.position = regexp.lastIndex
    return true
  }

  private look({ body, negated, lengths }: Look, state: State): boolean {
    const { position, spans } = state
    let found = lengths ? undefined : this.run(body, position, spans)
    for (const length of lengths ?? []) {
      let start = position
      for (let count = 0; count < length && start >= 0; count++) start -= charWidthAt(this.text, start - 2)
      if (start >= 0) found ??= this.run(body, start, spans, (end) => end === position)
    }
    return negated ? !found : adopt(state, found, false)
  }

  /** Every place up to which the text holds no match of `body`, nearest first. */
  private endsWithout(body: PatternNode, { position, spans }: State): number[] {
    const ends: number[] = []
    let limit = this.text.length
    for (let start = position; start <= limit; start += charWidthAt(this.text, start)) {
      this.run(body, start, spans, (end) => {
        limit = Math.min(limit, end - 1)
        return false
      })
      if (start <= limit) ends.push(start)
    }
    return ends
  }

  private backreference({ group, ignoreCase }: Reference, state: State): boolean {
    return this.pattern.groups
      .numbersOf(group)
      .toReversed()
      .some((number) => {
        const span = state.spans[number]
        if (!span) return false
        const captured = this.text.slice(...span)
        const here = this.text.slice(state.position, state.position + captured.length)
        if (here !== captured && !(ignoreCase && downcase(here) === downcase(captured))) return false
        state.position += captured.length
        return true
      })
  }
}

function enter(node: PatternNode, next: Task | undefined): Task {
  return { node, done: 0, start: -1, next }
}

function withSpan(spans: Spans, number: number, start: number, end: number): Spans {
  const copy = spans.slice()
  copy[number] = [start, end]
  return copy
}

function adopt(state: State, found: State | undefined, moves: boolean): boolean {
  if (!found) return false
  state.spans = found.spans
  if (moves) state.position = found.position
  return true
}

function repeat({ body, min, max, lazy }: Repeat, again: Task, state: State, choices: State[]): void {
  if (again.done > max) return
  const round = enter(body, again)
  const isOptional = again.done > min
  if (isOptional) choices.push({ task: lazy ? round : again.next, position: state.position, spans: state.spans })
  if (!isOptional || !lazy) state.task = round
}
