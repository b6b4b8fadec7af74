import { codePointLength, PHash, PIterator, PRegexp, rubyEquals, type Value } from '@pupcat/types'
import { defineFunctions, type FunctionTable, type Overload, on } from '../builtin.ts'
import {
  type Caller,
  isTruthy,
  iterating,
  keyed,
  search,
  untilBreak,
  walk,
  withItem,
  withKey,
  withPair,
} from './walk.ts'

/** Functions that call a block for each element. */
export const ITERATION_FUNCTIONS: FunctionTable = defineFunctions({
  each: () => iterating(each, withPair, advancing),
  map: () => iterating(map, withPair, advancing),
  filter: () => iterating(filter, withPair, advancing),
  any: () => iterating(search),
  all: () => iterating((items, call) => !search(items, (key, item) => !isTruthy(call(key, item)))),

  index: () => [
    ...iterating(firstKey, withItem, keyed),
    on(['String $str', 'Variant[String,Regexp] $match'], ([text, part]) => {
      const at = part instanceof PRegexp ? (part.exec(text)?.index ?? -1) : text.indexOf(String(part))
      return at < 0 ? null : codePointLength(text.slice(0, at))
    }),
    on(['Iterable $enumerable', 'Any $match'], ([items, wanted]) =>
      firstKey(keyed(items), (_, item) => rubyEquals(item, wanted)),
    ),
  ],

  reduce: () => [
    on(['Iterable $enumerable', 'Callable[2,2] &block'], ([items], block) => reduce(items, undefined, withKey(block))),
    on(['Iterable $enumerable', 'Any $memo', 'Callable[2,2] &block'], ([items, memo], block) =>
      reduce(items, memo, withKey(block)),
    ),
  ],

  group_by: () =>
    sorting((collection, call) => {
      const groups = new PHash()
      walk(collection, (key, item) => {
        const label = call(key, item)
        const group = groups.get(label)
        if (Array.isArray(group)) group.push(elementOf(collection, key, item))
        else groups.set(label, [elementOf(collection, key, item)])
        return false
      })
      return groups
    }),

  partition: () =>
    sorting((collection, call) => {
      const chosen: Value[] = []
      const others: Value[] = []
      walk(collection, (key, item) => {
        const part = isTruthy(call(key, item)) ? chosen : others
        part.push(elementOf(collection, key, item))
        return false
      })
      return [chosen, others]
    }),
})

/** With a block of one parameter, `each`, `map` and `filter` use up an iterator of any kind. */
function advancing(iterable: Value): Value {
  return iterable instanceof PIterator ? new PIterator(() => iterable.remaining(), iterable.elementType) : iterable
}

function each(iterable: Value, call: Caller): Value {
  untilBreak(() =>
    walk(iterable, (key, item) => {
      call(key, item)
      return false
    }),
  )
  return iterable
}

function map(iterable: Value, call: Caller): Value {
  const results: Value[] = []
  each(iterable, (key, item) => results.push(call(key, item)))
  return results
}

function filter(iterable: Value, call: Caller): Value {
  if (iterable instanceof PHash) {
    // Puppet does not let break() end the filtering of a hash.
    const kept = new PHash()
    iterable.forEach((item, key) => {
      if (isTruthy(call(key, item))) kept.set(key, item)
    })
    return kept
  }
  const kept: Value[] = []
  each(iterable, (key, item) => isTruthy(call(key, item)) && kept.push(item))
  return kept
}

function firstKey(iterable: Value, call: Caller): Value {
  let last: Value = null
  const isFound = search(iterable, (key, item) => {
    last = key
    return call(key, item)
  })
  return isFound ? last : null
}

function reduce(iterable: Value, start: Value | undefined, combine: (memo: Value, item: Value) => Value): Value {
  let memo = start
  each(iterable, (key, item) => {
    const element = elementOf(iterable, key, item)
    memo = memo === undefined ? element : combine(memo, element)
    return null
  })
  return memo ?? null
}

function elementOf(iterable: Value, key: Value, item: Value): Value {
  return iterable instanceof PHash ? [key, item] : item
}

/** The overloads of the functions that sort a collection's elements into groups. */
function sorting(run: (collection: Value, call: Caller) => Value): Overload[] {
  return [
    on(['Collection $collection', 'Callable[1,1] &block'], ([items], block) =>
      run(items, items instanceof PHash ? withPair(block) : withItem(block)),
    ),
    on(['Array $array', 'Callable[2,2] &block'], ([items], block) => run(items, withKey(block))),
    on(['Collection $collection', 'Callable[2,2] &block'], ([items], block) => run(items, withKey(block))),
  ]
}
