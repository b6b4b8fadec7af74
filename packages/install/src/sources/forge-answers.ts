// The fields of the Forge's answers that an install needs. No others are kept.
import * as z from 'zod/mini'

type Blank = null | undefined

interface ListedRelease {
  readonly version: string
  readonly deleted_at?: string | Blank
}

export interface ForgeModule {
  readonly current_release?: ListedRelease | Blank
  readonly releases?: readonly ListedRelease[] | undefined
}

export interface Metadata {
  readonly name?: string | undefined
  readonly version?: string | undefined
  readonly dependencies?: readonly { readonly name: string; readonly version_requirement?: string | Blank }[] | Blank
}

export interface Release {
  readonly file_uri: string
  readonly file_sha256?: string | Blank
  readonly file_md5?: string | Blank
  readonly metadata?: Metadata | Blank
  readonly module?: { readonly deprecated_at?: string | Blank } | Blank
}

export function moduleSchema(): z.ZodMiniType<ForgeModule> {
  const listed = z.object({ version: z.string().check(z.regex(/^[\w.+-]+$/)), deleted_at: z.nullish(z.string()) })
  return z.object({ current_release: z.nullish(listed), releases: z.optional(z.array(listed)) })
}

export function metadataSchema(): z.ZodMiniType<Metadata> {
  const dependency = z.object({ name: z.string(), version_requirement: z.nullish(z.string()) })
  const text = z.optional(z.string())
  return z.object({ name: text, version: text, dependencies: z.nullish(z.array(dependency)) })
}

export function releaseSchema(): z.ZodMiniType<Release> {
  const text = z.nullish(z.string())
  return z.object({
    file_uri: z.string(),
    file_sha256: text,
    file_md5: text,
    metadata: z.nullish(metadataSchema()),
    module: z.nullish(z.object({ deprecated_at: text })),
  })
}
