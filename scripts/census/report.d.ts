import type { Repository } from './corpus.ts'
import type { Verdict } from './survey.ts'
export declare function report(
  repositories: readonly Repository[],
  verdicts: readonly Verdict[],
  mostCauses: number,
): string
