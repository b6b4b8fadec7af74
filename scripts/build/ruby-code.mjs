// A memory image takes the place of the data in CRuby's WebAssembly file, so only the code is shipped.
const MEMORY_SECTION = 5
const DATA_SECTIONS = [11, 12]
const HEADER_BYTES = 8

/**
 * `wasm` with no data, and with a memory that cannot grow past `mostPages`.
 * @param {Buffer} wasm
 * @param {number} mostPages
 */
export function codeOnly(wasm, mostPages) {
  /** @type {Uint8Array[]} */
  const parts = [wasm.subarray(0, HEADER_BYTES)]
  for (let start = HEADER_BYTES; start < wasm.length; ) {
    const size = readNumber(wasm, start + 1)
    const end = size.end + size.value
    const section = wasm.readUint8(start)
    if (section === MEMORY_SECTION) parts.push(memorySection(readNumber(wasm, size.end + 2).value, mostPages))
    else if (!DATA_SECTIONS.includes(section)) parts.push(wasm.subarray(start, end))
    start = end
  }
  return Buffer.concat(parts)
}

/**
 * @param {number} leastPages
 * @param {number} mostPages
 */
function memorySection(leastPages, mostPages) {
  const [oneMemory, hasMaximum] = [1, 1]
  const body = [oneMemory, hasMaximum, ...writeNumber(leastPages), ...writeNumber(mostPages)]
  return Uint8Array.of(MEMORY_SECTION, body.length, ...body)
}

/**
 * WebAssembly writes numbers as LEB128.
 * @param {Buffer} bytes
 * @param {number} start
 */
function readNumber(bytes, start) {
  let value = 0
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes.readUint8(at)
    value += (byte & 127) * 128 ** (at - start)
    if (byte < 128) return { value, end: at + 1 }
  }
  throw new Error("CRuby's WebAssembly file is not laid out as expected")
}

/**
 * @param {number} value
 * @returns {number[]}
 */
function writeNumber(value) {
  return value < 128 ? [value] : [128 | (value & 127), ...writeNumber(value >> 7)]
}
