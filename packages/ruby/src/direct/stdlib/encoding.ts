import { decodeBytes, isAscii, isValidText, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { Wrapper } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { binaryString, bytesOf } from './bytes.ts'

function nameOf(encoding: Value): string {
  const name = encoding instanceof Wrapper ? encoding.content : encoding
  return typeof name === 'string' ? name.toUpperCase() : decline('a value in place of an encoding')
}

/** `force_encoding`. */
export function reinterpret(world: World, text: string, encoding: Value): string {
  const name = nameOf(encoding)
  if (name === 'UTF-8') {
    world.binaryTexts = world.binaryTexts.filter((binary) => binary !== text)
    return decodeBytes(bytesOf(text))
  }
  return name === 'BINARY' || name === 'ASCII-8BIT'
    ? binaryString(world, bytesOf(text))
    : decline(`the encoding ${name}`)
}

export function stringEncodingMethods(): Methods<string> {
  return {
    plain: {
      'ascii_only?': isAscii,
      'valid_encoding?': (self) => isValidText(self) || decline('valid_encoding? of raw bytes'),
      scrub: (self) => (isValidText(self) ? self : decline('scrub of raw bytes')),
      encode: (self, encoding) =>
        nameOf(encoding) === 'UTF-8' && isValidText(self) ? self : decline('this use of encode'),
    },
  }
}

export function encodingDefinition(): Definition {
  const binary = new Wrapper('Encoding', 'ASCII-8BIT')
  return {
    parent: 'Object',
    constants: { UTF_8: new Wrapper('Encoding', 'UTF-8'), BINARY: binary, ASCII_8BIT: binary },
  }
}
