import { channel, subscribe, unsubscribe } from 'node:diagnostics_channel'

const CHANNEL = 'pupcat:activity'
const TAKEN_OVER = 'taken over'

/** What every environment on this thread tells a test runner. Nothing is recorded until one listens. */
export interface Activity {
  /** Paths that were read, listed or looked for. */
  readonly reads?: Iterable<string>
  readonly reached?: Iterable<{
    readonly kind: string
    readonly place: { readonly file: string | null; readonly at: number }
    readonly branch: number
  }>
}

/** Takes over from any earlier listener, since a test runner may load its set-up again for each file. */
export function listen(listener: (activity: Activity) => void): void {
  const receive = (message: unknown): void => {
    if (message === TAKEN_OVER) unsubscribe(CHANNEL, receive)
    else listener(message as Activity)
  }
  channel(CHANNEL).publish(TAKEN_OVER)
  subscribe(CHANNEL, receive)
}

export function isObserved(): boolean {
  return channel(CHANNEL).hasSubscribers
}

export function announce(activity: Activity): void {
  channel(CHANNEL).publish(activity)
}
