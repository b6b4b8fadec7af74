/** The direct engine met Ruby that it does not know exactly. Ruby code cannot rescue this. */
export class NeedsCRuby extends Error {
  /** `afterEffects`: the compilation has changed since the call began, so running it again would repeat something. */
  constructor(
    readonly reason: string,
    public afterEffects: boolean = false,
  ) {
    super(reason)
  }
}
