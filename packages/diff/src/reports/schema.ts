import { NODE_STATUSES, REPORT_COMMANDS, type ReportCommand } from '@pupcat/fleet'
import { ignoreRuleSchema } from '@pupcat/site'
import * as z from 'zod/mini'
import { CAUSE_KINDS } from '../effects/effect.ts'
import { FAIL_ON, FAILURE_KINDS, findingSchema } from './findings.ts'

/** All that merging and showing a report rely on. Fields that it does not know are allowed, and kept. */
export function reportSchema(command: ReportCommand | undefined): z.ZodMiniType {
  const text = z.string()
  const position = z.int().check(z.minimum(1))
  const problem = z.optional(problemSchema())
  const node = { node: text, status: z.literal(NODE_STATUSES), problem }
  const envelope = {
    command: z.literal(REPORT_COMMANDS),
    shard: z.nullable(
      z
        .object({ index: position, count: position })
        .check(z.refine(({ index, count }) => index <= count, 'must have an index of at most its count')),
    ),
    fleet: text,
    summary: z.record(text, z.int()),
  }
  if (command !== 'diff') return z.object({ ...envelope, nodes: z.array(z.object(node)) })

  const side = z.object({ label: text, commit: z.optional(text), modulePath: z.optional(z.array(text)) })
  const diffNode = z.object({
    ...node,
    fromProblem: problem,
    failure: z.optional(z.literal(FAILURE_KINDS)),
    newProblems: z.optional(z.int()),
    repairedProblems: z.optional(z.int()),
    findings: z.optional(z.array(text)),
    changes: z.optional(z.array(text)),
    effects: z.optional(z.array(text)),
    ignored: z.optional(z.array(z.int())),
    identity: z.optional(z.array(text)),
  })
  return z
    .object({
      ...envelope,
      context: z.object({
        from: side,
        to: side,
        ignore: z.array(ignoreRuleSchema()),
        notes: z.array(text),
        uncomparedModules: z.optional(z.array(text)),
        failOn: z.optional(z.literal(FAIL_ON)),
      }),
      nodes: z.array(diffNode),
      changes: z.record(text, changeSchema()),
      effects: z.optional(z.record(text, effectSchema())),
      findings: z.optional(z.record(text, findingSchema())),
    })
    .check(
      z.refine(
        ({ nodes, changes }) => nodes.every((entry) => (entry.changes ?? []).every((id) => Object.hasOwn(changes, id))),
        'lacks a change that one of its nodes names',
      ),
      z.refine(
        ({ nodes, findings = {} }) =>
          nodes.every((entry) => (entry.findings ?? []).every((id) => Object.hasOwn(findings, id))),
        'lacks a finding that one of its nodes names',
      ),
      z.refine(
        ({ nodes, effects = {} }) =>
          nodes.every((entry) => (entry.effects ?? []).every((id) => Object.hasOwn(effects, id))),
        'lacks an effect that one of its nodes names',
      ),
      z.refine(
        ({ changes, effects = {} }) =>
          Object.values(effects).every(({ change, file, folded }) =>
            [...(file ? [] : [change ?? '']), ...folded].every((id) => Object.hasOwn(changes, id)),
          ),
        'lacks a change that one of its effects names',
      ),
    )
}

function problemSchema(): z.ZodMiniType {
  const excerpt = z.object({ text: z.string(), from: z.int(), to: z.int() })
  const place = z.object({ file: z.nullable(z.string()), line: z.int(), column: z.int(), excerpt: z.optional(excerpt) })
  const problem = z.object({
    code: z.string(),
    message: z.string(),
    place: z.optional(place),
    hint: z.optional(z.string()),
    related: z.array(z.object({ label: z.string(), place })),
    callStack: z.array(z.object({ name: z.string(), place: z.optional(place) })),
  })
  return z.extend(problem, { more: z.optional(z.array(z.lazy(problemSchema))) })
}

function effectSchema(): z.ZodMiniType<{ change?: string | undefined; file?: unknown; folded: string[] }> {
  const text = z.optional(z.string())
  const actions = z.array(z.object({ verb: z.string(), resource: z.string(), note: text }))
  const cause = z.object({ kind: z.literal(CAUSE_KINDS), file: z.string(), line: z.optional(z.int()), key: text })
  const subject = { change: text, file: z.optional(changeSchema()), remark: text }
  return z.object({ ...subject, actions, refreshes: actions, causes: z.array(cause), folded: z.array(z.string()) })
}

function changeSchema(): z.ZodMiniType {
  const kind = z.literal(['added', 'removed', 'changed'])
  const place = z.optional(z.object({ file: z.string(), line: z.int() }))
  const text = z.optional(z.string())
  const values = { before: text, after: text }
  const shown = {
    ...values,
    written: z.optional(z.object(values)),
    lines: z.optional(z.array(z.string())),
    hidden: text,
  }
  const detail = z.object({ kind, aspect: z.string(), name: z.string(), place, ...shown })
  return z.object({ kind, type: z.string(), title: z.string(), place, details: z.array(detail) })
}
