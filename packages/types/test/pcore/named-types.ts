import { evaluator } from './evaluate.ts'

/** For the tables of answers that Puppet 8.11 gave with these definitions. */
export const { type, value } = evaluator(String.raw`
  type Port = Integer[0, 65535]
  type Tree = Variant[Integer, Array[Tree]]
  type Deep = Array[Array[Deep]]
  type Nest = Array[Nest]
  type Ensure = Variant[Enum[on], Pattern[/\d/], Undef, Enum[off], Integer[1, 2], Integer[3, 4]]
  type Loose = Array[Any, 2]
  type Sized = Array[1, 2]
  type Broken = Array[Missing]
  type Person = Object[{attributes => {name => String}}]
  type Worker = Object[{parent => Person}]`)
