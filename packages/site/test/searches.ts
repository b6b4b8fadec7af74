// The same cases run offline and against a real PuppetDB, which shows that the two agree.

/** What `exporter` exports: each title with its `v`, as Puppet code and as the JSON that Puppet sends to PuppetDB. */
export const EXPORTS = [
  ['integer', '1', '1'],
  ['digit', "'1'", '"1"'],
  ['float', '1.0', '1.0'],
  ['yes', 'true', 'true'],
  ['word', "'a'", '"a"'],
  ['list', "['a']", '["a"]'],
  ['quotes', `'"] or \\\\ é'`, '"\\"] or \\\\ é"'],
  ['hash', '{ zz => 1, b => { yy => 1, x => 2 }, aaa => 3 }', '{"zz":1,"b":{"yy":1,"x":2},"aaa":3}'],
  ['numbers', '[1e7, 1234567.0, 12345678.5, 9007199254740993]', '[10000000.0,1234567.0,12345678.5,9007199254740993]'],
  ['none', 'undef', undefined],
]

const ALL = EXPORTS.map(([title]) => title)

export const DEFINE = 'define item($v = undef) { notice(String($v, "%p")) }'

/** Each search expression, with the titles that it finds. The exporter's class is `role::web`. */
export const SEARCHES = [
  ['', ALL],
  ['v == 1', ['integer']],
  ["v == '1'", ['digit']],
  ['v == 1.0', ['float']],
  ['v == true', ['yes']],
  ["v == 'true'", []],
  ["v == 'a'", ['word']],
  ["v == 'A'", []],
  [`v == '"] or \\\\ é'`, ['quotes']],
  ['v == undef', []],
  ["v != 'a'", ALL.filter((title) => title !== 'word')],
  ["title == 'word'", ['word']],
  ["title == 'WORD'", []],
  ["tag == 'ROLE::Web' and (v == 1 or title == 'none')", ['integer', 'none']],
  ["tag == 'collector'", []],
  ["tag != 'role'", []],
  ["tag != 'other' and v == true", ['yes']],
]

/** How a value looks when it comes back. */
export const VALUES = [
  ['hash', "{'b' => {'x' => 2, 'yy' => 1}, 'zz' => 1, 'aaa' => 3}"],
  ['numbers', '[10000000, 1234567.0, 12345678.5, 9007199254740993]'],
]
