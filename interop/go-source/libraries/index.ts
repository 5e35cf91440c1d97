// The questions that readers ask of the table of libraries.
import { addFile, emptyPackage } from '../syntax/parse.js'
import type { GoPackage } from '../syntax/tree.js'
import type { Callee } from '../types/checker.js'
import { likelyName } from '../types/type-text.js'
import { cached } from '../workspace/cached.js'
import { SourceText } from '../workspace/text.js'
import type { Intrinsic, Library, LibraryType, OwnReading, PlainReading } from './library.js'
import { HTTP_HANDLING } from './modules/handlers/net-http.js'
import { LIBRARIES } from './table.js'

export { KNOWN_TAGS } from './modules/tag-readers.js'
export type { Intrinsic, Library, LibraryType, OwnReading, Parsing, TagEffect } from './library.js'

export const HANDLING_PATH = 'handling'

function byPath<T>(make: (path: string) => T): (path: string) => T {
  const known = new Map<string, T>()
  return (path) => cached(known, path, () => make(path))
}

/** All that is known of the package or the module at an import path, which may be nothing. */
export const libraryAt = byPath((path): Library => {
  const rows = LIBRARIES.filter((row) =>
    typeof row.path === 'string' ? row.path === path : row.path.test(path),
  )
  return Object.assign({}, ...rows, { path })
})

/** Whether the table stands for the source at an import path. */
export const isDescribed = (path: string): boolean =>
  Object.keys(libraryAt(path)).some(
    (key) =>
      !['path', 'registersNoRules', 'doesIo', 'givesSettings', 'reports', 'logs', 'handling'].includes(key),
  )

/** What is known of a type. `nameOf` gives the name of a type of the checker. */
export function libraryType(named: { path: string; name: string } | undefined): LibraryType | undefined {
  const types = named && libraryAt(named.path).types
  return types && Object.hasOwn(types, named.name) ? types[named.name] : undefined
}

/** What a function of a library does, if its row says. */
export function roleOf(callee: Callee): NonNullable<Library['functions']>[string] | undefined {
  const named =
    callee.kind === 'function' && !callee.declaration.receiver
      ? { path: callee.declaration.file.package.path, name: callee.declaration.name }
      : callee.kind === 'outside' && !callee.owner && callee
  return named ? libraryAt(named.path).functions?.[named.name] : undefined
}

/** Whether a function of a library may write through its argument at an index. That of the receiver is -1. */
export function libraryWrites({ path, name }: { path: string; name: string }, index: number): boolean {
  const { writes } = libraryAt(path)
  const own = index < 0 ? writes?.receiver : index === 0 ? writes?.first : undefined
  return !writes || [writes.all, own].some((names) => names?.split(' ').includes(name))
}

export function intrinsicOf(path: string, name: string): Intrinsic | undefined {
  const { intrinsics } = libraryAt(path)
  return intrinsics && Object.hasOwn(intrinsics, name) ? intrinsics[name] : undefined
}

function packageOf({ path, imports = [] }: Library, parts: readonly (string | undefined)[]): GoPackage {
  const text = [...imports.map((each) => `import "${each}"`), ...parts, ''].join('\n')
  return addFile(emptyPackage(likelyName(`${path}`), `${path}`), new SourceText(`${path}`, text)).package
}

/** A library as the checker sees it. It has no folder, its functions have no bodies, and it may lack any name. */
export const describedPackage = byPath((path): GoPackage | undefined => {
  const library = libraryAt(path)
  const { declarations, ported, evaluated } = library
  return (declarations ?? ported ?? evaluated)
    ? packageOf(library, [declarations, ported, evaluated])
    : undefined
})

/** The Go that stands for a library in translated code. */
export const equivalentPackage = byPath((path): GoPackage | undefined => {
  const { equivalent } = libraryAt(path)
  return equivalent === undefined ? undefined : packageOf({ path }, [equivalent])
})

/** The Go that stands for a library while a handler is read. It has no path, so that no row is taken for it. */
export const handlingPackage = byPath((path): GoPackage | undefined => {
  const { handling } = libraryAt(path)
  const imports = ['regexp', 'strconv', 'strings', 'time', 'github.com/google/uuid']
  return handling === undefined
    ? undefined
    : packageOf({ path: HANDLING_PATH, imports }, [HTTP_HANDLING, handling])
})

export const isPlainReading = (json: PlainReading | OwnReading | 'builtIn'): json is PlainReading =>
  typeof json === 'string' ? json === 'declared' : 'like' in json || 'fields' in json

/** The types of a library that JSON reads by Go's usual rules, declared as JSON sees them. */
export const standInPackage = byPath((path): GoPackage | undefined => {
  const library = libraryAt(path)
  const described = describedPackage(path)?.types
  const parts = Object.entries(library.types ?? {}).flatMap(([name, { json }]) => {
    if (!json || !isPlainReading(json)) return []
    if (json !== 'declared')
      return `type ${name} ${'like' in json ? `= ${json.like}` : `struct { ${json.fields} }`}`
    const { file, place, type } = described!.get(name)!
    return `type ${file.source.text.slice(place.offset, type.to)}`
  })
  return parts.length > 0 ? packageOf(library, parts) : undefined
})
