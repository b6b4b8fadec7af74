import { decodeBytes, isAscii, isValidText, PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asOptions } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { symbolName, Wrapper } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { binaryString, bytesOf } from './bytes.ts'

const XML_ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
}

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
      encode(self, how) {
        if (!isValidText(self)) decline('encode of raw bytes')
        if (!(how instanceof PHash)) return nameOf(how) === 'UTF-8' ? self : decline('another encoding')
        const kind = symbolName(asOptions(how, 'xml').xml)
        const escaped = self.replace(kind === 'attr' ? /[&<>"']/g : /[&<>]/g, (found) => XML_ENTITIES[found] ?? found)
        return kind === 'attr' ? `"${escaped}"` : kind === 'text' ? escaped : decline('these options of encode')
      },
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
