import type { Value } from '@pupcat/types'
import { malformed } from '../expect.ts'
import type { Session } from '../session.ts'
import type { Subject } from '../subject.ts'
import { CATALOG_REQUESTS } from './catalog.ts'
import { CODE_REQUESTS } from './code.ts'
import { ENVIRONMENT_REQUESTS } from './environment.ts'
import { FILE_REQUESTS } from './files.ts'
import { LIBRARY_REQUESTS } from './libraries.ts'
import { NUMBER_REQUESTS } from './numbers.ts'
import { PATCH_REQUESTS } from './patches.ts'
import { RESOURCE_REQUESTS } from './resources.ts'
import { SCOPE_REQUESTS } from './scope.ts'
import { VALUE_REQUESTS } from './values.ts'

/** Things that Ruby may ask of this side, by name. This is all that it can reach. */
export type Requests = Readonly<
  Record<string, (args: Value[], session: Session, subject: Subject) => Value | undefined>
>

export function answerRequest(name: string, args: Value[], session: Session, subject: Subject): Value {
  const tables = [
    SCOPE_REQUESTS,
    VALUE_REQUESTS,
    CATALOG_REQUESTS,
    CODE_REQUESTS,
    ENVIRONMENT_REQUESTS,
    FILE_REQUESTS,
    RESOURCE_REQUESTS,
    LIBRARY_REQUESTS,
    PATCH_REQUESTS,
    NUMBER_REQUESTS,
  ]
  const answer = tables.find((table) => Object.hasOwn(table, name))?.[name]
  if (!answer) throw malformed()
  return answer(args, session, subject) ?? null
}
