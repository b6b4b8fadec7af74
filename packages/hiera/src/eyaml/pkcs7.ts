import { constants, createDecipheriv, type KeyObject, privateDecrypt } from 'node:crypto'

interface Element {
  readonly tag: number
  readonly body: Buffer
}

const SET = 0x31
const SEQUENCE = 0x30
const OCTETS = 0x04
const CONSTRUCTED = 0x20

/** By the hexadecimal form of their object identifiers. */
const CIPHERS: ReadonlyMap<string, string> = new Map([
  ['608648016503040102', 'aes-128-cbc'],
  ['608648016503040116', 'aes-192-cbc'],
  ['60864801650304012a', 'aes-256-cbc'],
  ['2a864886f70d0307', 'des-ede3-cbc'],
])

/** Opens PKCS#7 enveloped data in DER. Throws an Error that says why it cannot, and holds nothing secret. */
export function openEnvelope(der: Buffer, privateKey: KeyObject): Buffer {
  const contentInfo = childrenOf(childrenOf({ tag: SEQUENCE, body: der })[0])
  const envelope = childrenOf(childrenOf(contentInfo[1])[0])
  const [, algorithm, content] = childrenOf(envelope.find(({ tag }) => tag === SEQUENCE))
  const [identifier, iv] = childrenOf(algorithm)
  if (!identifier || !iv || !content) throw damaged()
  const cipher = CIPHERS.get(identifier.body.toString('hex'))
  if (!cipher) throw new Error('it uses a cipher other than AES or triple DES')
  const ciphertext =
    content.tag & CONSTRUCTED ? Buffer.concat(childrenOf(content).map(({ body }) => body)) : content.body

  for (const recipient of childrenOf(envelope.find(({ tag }) => tag === SET))) {
    const wrapped = childrenOf(recipient).find(({ tag }) => tag === OCTETS)
    try {
      const decipher = createDecipheriv(cipher, unwrapKey(wrapped?.body ?? Buffer.alloc(0), privateKey), iv.body)
      return Buffer.concat([decipher.update(ciphertext), decipher.final()])
    } catch {
      // It is for another recipient.
    }
  }
  throw new Error('it was not encrypted for this key')
}

/** Node refuses to undo PKCS#1 v1.5 padding, for fear of timing attacks on servers, so that is done here. */
function unwrapKey(wrapped: Buffer, key: KeyObject): Buffer {
  const block = privateDecrypt({ key, padding: constants.RSA_NO_PADDING }, wrapped)
  const separator = block.indexOf(0, 2)
  if (block[0] !== 0 || block[1] !== 2 || separator < 10) throw damaged()
  return block.subarray(separator + 1)
}

function childrenOf(parent: Element | undefined): Element[] {
  if (!parent) throw damaged()
  const { body } = parent
  const children: Element[] = []
  for (let at = 0; at < body.length; ) {
    const [tag = 0, size = 0x80] = body.subarray(at, at + 2)
    const sizeBytes = size < 0x80 ? 0 : size - 0x80
    const start = at + 2 + sizeBytes
    if (size === 0x80 || sizeBytes > 4 || start > body.length) throw damaged()
    at = start + (sizeBytes === 0 ? size : body.readUIntBE(at + 2, sizeBytes))
    if (at > body.length) throw damaged()
    children.push({ tag, body: body.subarray(start, at) })
  }
  return children
}

function damaged(): Error {
  return new Error('it is not whole PKCS7 data')
}
