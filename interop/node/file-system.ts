import { closeSync, openSync, readFileSync, readSync, type Stats, statSync } from 'node:fs'
import { sep } from 'node:path'
import { SchemaError } from '../../src/core/schema-error.js'
import { HEAD_BYTES, knownMediaTypes, mediaTypeOf } from './media-type.js'

/** What cannot be read, for whatever reason, counts as absent: data never makes a rule throw. */
function attempt<A>(read: () => A): A | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

function stat(path: string): Stats | undefined {
  return attempt(() => statSync(path))
}

function couldExist(path: string): boolean {
  return /\P{White_Space}/u.test(path) && !path.includes('\0')
}

export function isFile(path: string): boolean {
  return stat(path)?.isDirectory() === false
}

export function isDir(path: string): boolean {
  return stat(path)?.isDirectory() === true
}

export function isFilePath(path: string): boolean {
  const found = stat(path)
  return found ? !found.isDirectory() : couldExist(path) && !path.endsWith(sep)
}

export function isDirPath(path: string): boolean {
  return isDir(path) || (couldExist(path) && path.endsWith(sep))
}

/** Linux lists abstract sockets, which have no file, with the name in the eighth column. Nothing is connected to. */
export function isUnixSocket(path: string): boolean {
  if (process.platform !== 'linux' || !path.startsWith('@')) return stat(path)?.isSocket() === true
  const table = attempt(() => readFileSync('/proc/net/unix', 'utf8')) ?? ''
  return table.split('\n').some((row) => row.split(/ +/).slice(7).at(-1) === path)
}

/** The first bytes of a regular file, as Latin-1. Pipes and devices are not opened: reading one could block. */
export function headOf(path: string): string | undefined {
  if (!stat(path)?.isFile()) return undefined
  return attempt(() => {
    const descriptor = openSync(path, 'r')
    try {
      const bytes = Buffer.alloc(HEAD_BYTES)
      return bytes.toString('latin1', 0, readSync(descriptor, bytes))
    } finally {
      closeSync(descriptor)
    }
  })
}

export function mediaTypeAt(path: string): string | undefined {
  const head = headOf(path)
  return head === undefined ? undefined : mediaTypeOf(head)
}

/** A test of media types against `type/subtype` or `type/*`. One that nothing could pass is a SchemaError. */
export function mediaTypeMatcher(wanted: string): (type: string | undefined) => boolean {
  const matches = (type: string | undefined): boolean =>
    type === wanted || type?.replace(/\/.*/, '/*') === wanted
  if (typeof wanted !== 'string' || !knownMediaTypes().some(matches)) {
    throw new SchemaError(
      `The media type '${wanted}' cannot be detected. Give type/* or one of: ${knownMediaTypes().sort().join(', ')}`,
    )
  }
  return matches
}
