import { SemVerRange } from '../semver/range.ts'
import { SemVer, VERSION_PATTERN } from '../semver/semver.ts'
import { isInteger } from '../values/numbers.ts'
import { type Constructor, optionalString, positional } from './constructor.ts'

export function semVerConstructor(): Constructor {
  return {
    aliases: {
      PositiveInteger: 'Integer[0]',
      SemVerQualifier: 'Pattern[/\\A[0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*\\Z/]',
      SemVerPattern: `Pattern[/\\A${VERSION_PATTERN}\\Z/]`,
      SemVerHash:
        'Struct[{major => PositiveInteger, minor => PositiveInteger, patch => PositiveInteger, Optional[prerelease] => SemVerQualifier, Optional[build] => SemVerQualifier}]',
    },
    signatures: [
      { str: 'SemVerPattern' },
      {
        major: 'PositiveInteger',
        minor: 'PositiveInteger',
        patch: 'PositiveInteger',
        'prerelease?': 'SemVerQualifier',
        'build?': 'SemVerQualifier',
      },
      { hash_args: 'SemVerHash' },
    ],
    explainMismatch: ([text, ...rest]) =>
      typeof text === 'string' && rest.length === 0
        ? `The string '${text}' cannot be converted to a SemVer`
        : undefined,
    create(args) {
      const [major, minor, patch, prerelease, build] = positional(args, [
        'major',
        'minor',
        'patch',
        'prerelease',
        'build',
      ])
      if (!isInteger(major) || !isInteger(minor) || !isInteger(patch)) return SemVer.parse(String(major))
      // Puppet does not split a prerelease that is given on its own, so it orders as one word.
      return new SemVer(
        major,
        minor,
        patch,
        typeof prerelease === 'string' ? [prerelease] : null,
        optionalString(build),
      )
    },
  }
}

export function semVerRangeConstructor(): Constructor {
  return {
    aliases: {
      SemVerRangeString: 'String[1]',
      SemVerRangeHash:
        'Struct[{min => Variant[Default, SemVer], Optional[max] => Variant[Default, SemVer], Optional[exclude_max] => Boolean}]',
    },
    signatures: [
      { str: 'SemVerRangeString' },
      { min: 'Variant[Default, SemVer]', max: 'Variant[Default, SemVer]', 'exclude_max?': 'Boolean' },
      { hash_args: 'SemVerRangeHash' },
    ],
    create(args) {
      const [min, max, excludeMax] = positional(args, ['min', 'max', 'exclude_max'])
      if (typeof min === 'string') return SemVerRange.parse(min)
      return SemVerRange.between(
        min instanceof SemVer ? min : SemVer.MIN,
        max instanceof SemVer ? max : SemVer.MAX,
        excludeMax === true,
      )
    },
  }
}
