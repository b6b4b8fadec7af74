import { PFloat, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { Wrapper } from '../runtime/objects.ts'
import { send } from '../runtime/send.ts'
import type { World } from '../runtime/world.ts'
import { kindOf, probed } from './file.ts'

/** A `File::Stat`. lib/pupcat/files.rb gives the same answers. */
type Status = Wrapper<{ readonly path: string; readonly isFolder: boolean }>

export function statusOf(world: World, path: Value): Status {
  const kind = kindOf(world, path) ?? decline('the status of a missing file')
  return new Wrapper('File::Stat', { path: probed(world, path), isFolder: kind === 'directory' })
}

function permissionsOf(world: World, path: Value): number {
  // Permissions are no part of the key under which a type is cached.
  if (!world.caller) decline('permissions while a resource type loads')
  return world.compilation.files.permissions(probed(world, path)) ?? 0o755
}

/** Undefined for a file that is missing. */
function sizeOf(world: World, path: Value): number | undefined {
  if (kindOf(world, path) === 'directory') decline('the size of a folder')
  return world.compilation.files.bytes(probed(world, path))?.length
}

export function fileStatusDefinition(): Definition {
  const methods: Methods<Status> = {
    plain: {
      'uid gid': () => 0,
      'directory?': (self) => self.content.isFolder,
      'file?': (self) => !self.content.isFolder,
      mode({ content }) {
        return (content.isFolder ? 0o40000 : 0o100000) | permissionsOf(this.world, content.path)
      },
      mtime({ content }) {
        const { compilation, library } = this.world
        const seconds = (compilation.files.modified(content.path) ?? 0) / 1000
        return send(this, library.resolve('Time'), 'at', [Number.isInteger(seconds) ? seconds : new PFloat(seconds)])
      },
    },
  }
  return { parent: 'Object', methods: [methods] }
}

/** The questions that File and FileTest share. */
export function fileTests(): Methods<Value> {
  return {
    plain: {
      'exist? exists? readable?'(_, path) {
        return kindOf(this.world, path) !== undefined
      },
      'file?'(_, path) {
        return kindOf(this.world, path) === 'file'
      },
      'directory?'(_, path) {
        return kindOf(this.world, path) === 'directory'
      },
      'executable?'(_, path) {
        return kindOf(this.world, path) !== undefined && (permissionsOf(this.world, path) & 0o111) !== 0
      },
      'symlink?'(_, path) {
        return this.world.compilation.files.linkTarget(probed(this.world, path)) !== undefined
      },
      size(_, path) {
        return sizeOf(this.world, path) ?? decline('the size of a missing file')
      },
      'size?'(_, path) {
        return sizeOf(this.world, path) || null
      },
      'zero? empty?'(_, path) {
        return sizeOf(this.world, path) === 0
      },
    },
  }
}
