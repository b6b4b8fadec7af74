import { fromRichData, toRichData } from '@pupcat/catalog'
import {
  commonType,
  compare,
  describeMismatch,
  formatValue,
  inferType,
  iterate,
  newInstance,
  ObjectInstance,
  ObjectType,
  ObjectValue,
  PHash,
  parameterize,
  RichValue,
  SemVer,
  SemVerRange,
  strftime,
  Timespan,
  Timestamp,
  typeMismatchLines,
} from '@pupcat/types'
import { readType } from '../../api/data-types.ts'
import { asList, asOptionalText, asText, asType, malformed } from '../expect.ts'
import type { Requests } from './index.ts'
import { blockFrom } from './scope.ts'

export const VALUE_REQUESTS: Requests = {
  parse_type: ([text], { options }) => options.resolveType(asText(text)),
  parameterize: ([type, args]) => parameterize(asType(type), asList(args)),
  read_type: ([type, reader]) => readType(asType(type), asText(reader)),
  generalize: ([type]) => asType(type).generalize(),
  normalize: ([type]) => asType(type).normalize(),
  common_type: ([left, right]) => commonType(asType(left), asType(right)),
  expanded_type: ([type]) => asType(type).expandedText(),
  type_mismatch: ([subject, expected, actual]) =>
    typeMismatchLines(asText(subject), asType(expected), asType(actual)).join('\n'),
  is_instance: ([type, value = null]) => asType(type).isInstance(value),
  is_assignable: ([type, other]) => asType(type).isAssignableFrom(asType(other)),
  infer: ([value = null, detail]) =>
    inferType(value, detail === 'detailed' || detail === 'generalized' ? detail : 'reduced'),
  mismatch: ([subject, type, value = null]) => describeMismatch(asText(subject), asType(type), value),
  new: ([type, args], { options, interpreter }) =>
    newInstance(asType(type), [...asList(args)], {
      resolveType: options.resolveType,
      now: () => interpreter.compilation?.now() ?? Date.now(),
    }),
  to_s: ([value]) => String(value),
  hash_key: ([value]) => (value instanceof RichValue ? value.hashKey() : null),
  format: ([value = null, formats]) => formatValue(value, formats ?? undefined),
  iterate: ([value = null]) => {
    const items = iterate(value)
    return items && [...items]
  },
  strftime: ([time, format, zone]) => {
    if (!(time instanceof Timestamp || time instanceof Timespan)) throw malformed()
    return strftime(time, asText(format), asOptionalText(zone))
  },
  compare: ([left = null, right = null]) => compare(left, right),
  stored_attributes: ([type]) => {
    if (!(type instanceof ObjectType)) throw malformed()
    return type.storedAttributes().map(({ name }) => name)
  },
  range_includes: ([range, version]) => SemVerRange.parse(asText(range)).includes(SemVer.parse(asText(version))),
  to_data: ([value = null]) => toRichData(value),
  from_data: ([data = null], { options }) => fromRichData(data, (text) => options.resolveType(text)),
  has_method: ([object, name]) => object instanceof ObjectValue && object.hasMethod(asText(name)),
  call_method: ([object, name, args, block], session, subject) => {
    if (!(object instanceof ObjectValue)) throw malformed()
    return object.callMethod(asText(name), [...asList(args)], blockFrom(block, session, subject))
  },
  context_method: ([handle = null, name, ...args], session) => {
    const context = session.richValue(handle)
    if (!(context instanceof ObjectValue)) throw malformed()
    return context.callMethod(asText(name), args)
  },
  init_hash: ([object]) => (object instanceof ObjectInstance ? object.initHash() : new PHash()),
}
