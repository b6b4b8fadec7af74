import { describe, expect, test } from 'vitest'
import {
  deferred,
  defineObjectType,
  isDeferred,
  type ObjectInstance,
  PHash,
  type TypeSetType,
} from '../../src/index.ts'
import { evaluator } from './evaluate.ts'

const { value, type } = evaluator(`
  type Person = Object[{
    attributes => {name => String, age => {type => Integer, value => 3}, initial => {type => String, kind => derived}},
    constants => {legs => 2}, functions => {greet => Callable[[String], String]}, equality => name}]
  type Worker = Object[{parent => Person, attributes => {id => Integer}}]
  type Loop = Object[{parent => Loop}]
  type Units = TypeSet[{pcore_version => '1.0.0', version => '1.2.0', types => {Size => Integer[0]}}]
  type Shapes = TypeSet[{pcore_version => '1.0.0', references => {U => {name => 'Units', version_range => '1.x'}},
    types => {Box => {attributes => {width => U::Size, inner => Optional[Box]}}, Cube => Object[{parent => Box}]}}]
  type Stale = TypeSet[{pcore_version => '1.0.0', references => {U => {name => 'Units', version_range => '2.x'}}}]`)
const instance = (code: string) => value(code) as ObjectInstance

describe('an instance', () => {
  test('has given, default, constant and inherited attributes', () => {
    const worker = instance("Worker('Al', 7)")
    expect(['name', 'id', 'age', 'legs'].map((name) => worker.callMethod(name, []))).toEqual(['Al', 7, 3, 2])
    expect(String(worker)).toBe("Worker({'name' => 'Al', 'id' => 7})")
  })

  test('equals one of its type with the same equality attributes', () => {
    const key = instance("Person('Al', 1)").hashKey()
    expect(instance("Person({name => 'Al'})").hashKey()).toBe(key)
    expect(instance("Person('Bo', 1)").hashKey()).not.toBe(key)
    expect(instance("Worker('Al', 1)").hashKey()).not.toBe(key)
  })

  test('fails on a member that nothing implements', () => {
    expect(() => instance("Person('Al')").callMethod('initial', [])).toThrow(
      'no method is implemented for derived attribute Person[initial]',
    )
  })

  test('gets its construction and functions from an implementation', () => {
    const definition = value('{attributes => {name => String}, functions => {greet => Callable[[String], String]}}')
    const greeter = defineObjectType('Greeter', () => definition as PHash, {
      construct: (given) => PHash.of({ name: String(given.get('name')).trim() }),
      call: (self, _name, args) => `${args[0]}, ${self.attribute('name')}`,
    }).instantiate([' Al '])
    expect(greeter.callMethod('greet', ['Hi'])).toBe('Hi, Al')
    expect(() => greeter.callMethod('greet', [1])).toThrow('expects a String value, got Integer')
  })
})

test('an Object may not inherit from itself', () => {
  expect(() => value('Loop()')).toThrow("The Object type 'Loop' inherits from itself")
})

test('Deferred and Error are Objects', () => {
  expect(String(deferred('f', [1]))).toBe("Deferred({'name' => 'f', 'arguments' => [1]})")
  expect([deferred('f', null), value("Error('m')"), 'f'].map(isDeferred)).toEqual([true, false, false])
  expect(instance("Error('m')").callMethod('message', [])).toBe('m')
})

describe('a TypeSet', () => {
  test('binds its members to each other and to referenced sets', () => {
    expect(type('Shapes::Box').isInstance(value('Shapes::Cube(1, Shapes::Box(2))'))).toBe(true)
    expect(() => value('Shapes::Box(-1)')).toThrow('Units::Size = Integer[0]')
    expect((type('Shapes') as TypeSetType).member('cube')?.name).toBe('Shapes::Cube')
  })

  test('refuses a referenced set of the wrong version', () => {
    expect(() => type('Stale::U')).toThrow('resolves to an incompatible version. Expected 2.x, got 1.2.0')
  })
})
