import { isValidText, type Value } from '@pupcat/types'
import { format } from '../../core/format.ts'
import { decline } from '../../runtime/decline.ts'
import type { Frame } from '../../runtime/frame.ts'
import type { Methods } from '../../runtime/method.ts'
import type { Definition } from '../../runtime/module.ts'
import { RubyObject } from '../../runtime/objects.ts'
import { toText } from '../../runtime/text.ts'

class StringIO extends RubyObject {
  at = 0

  /** While `isShared`, other code holds the string, and would see what is written. */
  constructor(
    public text: string,
    public isShared: boolean,
  ) {
    super('StringIO')
  }

  /** Gives the number of bytes. */
  write(frame: Frame, value: Value): number {
    const text = toText(frame, value)
    if (this.isShared || this.at < this.text.length || !isValidText(text)) decline('this write to a StringIO')
    frame.world.effects++
    this.text += text
    this.at = this.text.length
    frame.world.checkSize(this.at)
    return Buffer.byteLength(text)
  }

  readTo(end: number): string {
    const text = this.text.slice(this.at, end)
    this.at += text.length
    return text
  }

  readLine(): string | null {
    return this.readTo(this.text.indexOf('\n', this.at) + 1 || Infinity) || null
  }
}

function puts(frame: Frame, io: StringIO, value: Value): void {
  if (Array.isArray(value)) {
    if (value.length === 0) decline('puts of an empty array')
    for (const item of value) puts(frame, io, item)
  } else {
    const text = toText(frame, value)
    io.write(frame, text.endsWith('\n') ? text : `${text}\n`)
  }
}

export function stringIoDefinition(): Definition {
  const methods: Methods<StringIO> = {
    plain: {
      '<<'(self, value) {
        self.write(this, value)
        return self
      },
      string(self) {
        self.isShared = true
        return self.text
      },
      rewind(self) {
        self.at = 0
        return 0
      },
      'size length': (self) => Buffer.byteLength(self.text),
      read: (self) => self.readTo(Infinity),
      readlines: (self) =>
        self
          .readTo(Infinity)
          .match(/[^\n]*\n|[^\n]+/g)
          ?.slice() ?? [],
      'eof? eof': (self) => self.at >= self.text.length,
    },
    withBlock: {
      'each_line each'(self, block) {
        for (let line = self.readLine(); line !== null; line = self.readLine()) block.yield1(line)
        return self
      },
    },
    variadic: {
      write(self, values) {
        return values.reduce((size: number, value) => size + self.write(this, value), 0)
      },
      print(self, values) {
        for (const value of values.length > 0 ? values : decline('print of nothing')) self.write(this, value)
        return null
      },
      printf(self, [pattern = '', ...values]) {
        self.write(this, format(this, pattern, values))
        return null
      },
      puts(self, values) {
        puts(this, self, values.length > 0 ? values : '')
        return null
      },
    },
  }
  const statics: Methods<Value> = {
    plain: {
      new: () => new StringIO('', false),
      'new/1'(_, text) {
        const isText = typeof text === 'string' && this.world.binaryTexts.length === 0
        return isText ? new StringIO(text, true) : decline('a StringIO of bytes')
      },
    },
    withBlock: { open: (_, block) => block.yield1(new StringIO('', false)) },
  }
  return { parent: 'Object', methods: [methods], statics: [statics] }
}
