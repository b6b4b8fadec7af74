import { inferType, rubyToString, type Value } from '@pupcat/types'
import { FILE_STATES } from '../graph/automatic.ts'
import {
  allOf,
  each,
  forEvery,
  given,
  isAbsolutePath,
  isString,
  must,
  oneOf,
  type Rule,
  type RuleTable,
  type Subject,
  trueOrFalse,
  yesOrNo,
} from './rules.ts'

/** How many hexadecimal digits each digest has. */
const DIGEST_LENGTHS = new Map(Object.entries({ md5: 32, sha1: 40, sha224: 56, sha256: 64, sha384: 96, sha512: 128 }))
const SYMBOLIC_MODE = '[ugoa]*[-=+][-=+rstwxXugo]*'

export const FILE_RULES: RuleTable = {
  file: () => ({
    providers: 'posix windows',
    attributes: {
      ...forEvery('path staging_location', must(isAbsolutePath, "File paths must be fully qualified, not '%s'")),
      ...forEvery('replace force purge show_diff', yesOrNo),
      ...forEvery(
        'ctime mtime type',
        each(() => 'this attribute is read-only'),
      ),
      ...forEvery('ensure target', each(oneOf('', /./))),
      backup: must(
        (value) =>
          [value]
            .flat()
            .slice(0, 1)
            .every((first) => typeof first === 'boolean' || isString(first)),
        'Invalid backup type %s',
      ),
      // `etag` is OpenVox's.
      checksum: oneOf('sha256 sha256lite md5 md5lite sha1 sha1lite sha512 sha384 sha224 mtime ctime none etag'),
      content: each(
        must(
          (value) => (typeof value === 'object' ? inferType(value, 'reduced').name === 'Binary' : isString(value)),
          'The content must be a String or a Binary',
        ),
      ),
      group: each(must((value) => value !== false && value !== '', "Invalid group name '%s'")),
      ignore: must(
        (value) => value === false || isString(value) || Array.isArray(value),
        'Ignore must be a string or an Array',
      ),
      links: oneOf('follow manage'),
      max_files: oneOf('', /^\d+$/, /^-1$/),
      mode: each(
        allOf(
          modeIsText,
          must(
            new RegExp(`^(?:0?[0-7]{1,4}|${SYMBOLIC_MODE}(?:,${SYMBOLIC_MODE})*)$`, 'm'),
            'The file mode specification is invalid: "%s"',
          ),
        ),
      ),
      recurse: oneOf('true false remote'),
      recurselimit: oneOf('', /^\d+$/),
      selinux_ignore_defaults: trueOrFalse,
      source: each(sourceIsServable),
      source_permissions: oneOf('use use_when_creating ignore'),
      sourceselect: oneOf('first all'),
    },
    whole: checkFile,
  }),

  filebucket: () => ({
    attributes: {
      path: allOf(
        must((value) => !Array.isArray(value), 'You can only have one filebucket path'),
        must(
          (value, subject) => !isString(value) || isAbsolutePath(value, subject),
          'Filebucket paths must be absolute',
        ),
      ),
    },
  }),

  tidy: () => ({
    attributes: {
      // An agent takes the last of several digits for the unit.
      age: must((value) => typeof value === 'string' && /^(?:\d+[smhdw]\w*|\d)$/i.test(value), 'Invalid tidy age %s'),
      matches: must(
        (_, subject) => !/^(?:0|false|)$/.test(rubyToString(subject.get('recurse') ?? null)),
        "Tidy can't use matches with recurse 0, false, or undef",
      ),
      max_files: oneOf('', /^\d+$/),
      recurse: oneOf('true false inf', /^\d+$/),
      rmdirs: yesOrNo,
      size: must((value) => typeof value === 'string' && /^(?:\d+[bkmgt]\w*|\d)$/i.test(value), 'Invalid tidy size %s'),
      type: oneOf('atime mtime ctime'),
    },
  }),
}

const modeIsText: Rule = (value) => {
  if (isString(value)) return undefined
  const reason = `The file mode specification must be a string, not '${inferType(value, 'reduced').name}'`
  return { reason, hint: "Put it in quotes, as in mode => '0644'." }
}

function sourceIsServable(source: Value, subject: Subject): string | undefined {
  if (isAbsolutePath(source, subject)) return undefined
  const text = rubyToString(source)
  const [, scheme, slash] = /^([a-z][a-z\d+.-]*):(\/?)/i.exec(text) ?? []
  if (scheme === undefined) return `Cannot use relative URLs '${text}'`
  if (!slash) return `Cannot use opaque URLs '${text}'`
  return /^(?:file|puppet|https?)$/i.test(scheme)
    ? undefined
    : `Cannot use URLs of type '${scheme}' as source for fileserving`
}

function checkFile(file: Subject): string | undefined {
  const ensure = file.get('ensure')
  const creators = new Set(given(file, 'content source target'))
  if (typeof ensure === 'string' && ensure !== '' && !FILE_STATES.includes(ensure)) creators.add('target')
  if (creators.size > 1) return 'You cannot specify more than one of content, source, target'
  if (file.get('recurse') === 'remote' && !creators.has('source'))
    return 'You cannot specify a remote recursion without a source'

  const checksum = rubyToString(file.get('checksum') ?? null)
  if (checksum === 'none' && creators.has('source')) return "You cannot specify source when using checksum 'none'"
  if (/^(?:none|ctime|mtime)$/.test(checksum) && creators.has('content'))
    return `You cannot specify content when using checksum '${checksum}'`

  const digest = file.get('checksum_value')
  const algorithm = checksum || 'sha256'
  const length = DIGEST_LENGTHS.get(algorithm.replace('lite', ''))
  if (typeof digest !== 'string' || length === undefined || (digest.length === length && /^[\da-f]+$/i.test(digest)))
    return undefined
  return `Checksum value '${digest}' is not a valid checksum type ${algorithm}`
}
