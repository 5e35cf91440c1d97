// ent, and the parts of other packages that its schemas are commonly built with.
import type { Library } from '../library.js'

export const ENT = 'entgo.io/ent'

/** The packages whose functions give a builder, which its methods then change. */
export const ENT_BUILDERS = ['field', 'edge', 'index'].map((sort) => `${ENT}/schema/${sort}`)

/** The packages whose types give `ENT_METHODS` to what embeds them. Each returns nothing, unless it is described. */
export const ENT_BASES = [ENT, `${ENT}/schema/mixin`]

export const ENT_METHODS = 'Fields Edges Indexes Mixin Annotations Hooks Interceptors Policy Config'.split(
  ' ',
)

const stamp = (type: string, chain: string): string => `
  type ${type} struct{ mixin.Schema }
  func (${type}) Fields() []ent.Field { return []ent.Field{field.Time(${chain}} }`

const annotating = (part: string): string => `
  type annotated${part} struct { inner ent.Mixin; extra []any }
  func Annotate${part}(inner ent.Mixin, extra ...any) ent.Mixin { return annotated${part}{inner, extra} }
  ${['Fields', 'Edges', 'Indexes', 'Annotations', 'Hooks', 'Interceptors', 'Policy']
    .map((method) => {
      const adding = method === part ? 'for _, each := range all { each.Annotations(m.extra...) }; ' : ''
      return `func (m annotated${part}) ${method}() any { all := m.inner.${method}(); ${adding}return all }`
    })
    .join('\n')}`

const typeConstants = (names: string): string =>
  names
    .split(' ')
    .map((name) => `const Type${name} = "${name.toLowerCase()}"`)
    .join('\n')

const SOURCES: Readonly<Record<string, string>> = {
  [`${ENT}/dialect`]: 'const ( MySQL = "mysql"; SQLite = "sqlite3"; Postgres = "postgres"; )',
  [`${ENT}/dialect/entsql`]: `const ( NoAction = "NO ACTION"; Restrict = "RESTRICT"; Cascade = "CASCADE"
    SetNull = "SET NULL"; SetDefault = "SET DEFAULT"; )`,
  [`${ENT}/schema/mixin`]: `import ( "time"; "${ENT}"; "${ENT}/schema/field"; "${ENT}/schema/mixin"; )
    ${stamp('CreateTime', '"create_time").Default(time.Now).Immutable()')}
    ${stamp('UpdateTime', '"update_time").Default(time.Now).UpdateDefault(time.Now)')}
    type Time struct{ mixin.Schema }
    func (Time) Fields() []ent.Field { return append(CreateTime{}.Fields(), UpdateTime{}.Fields()...) }
    ${annotating('Fields')}
    ${annotating('Edges')}`,
  'ariga.io/atlas/sql/postgres': typeConstants(
    'SmallSerial Serial BigSerial SmallInt BigInt Text JSON JSONB Numeric UUID Date Inet',
  ),
}

export const ENT_LIBRARIES: readonly Library[] = Object.entries(SOURCES).map(([path, evaluated]) => ({
  path,
  evaluated,
}))
