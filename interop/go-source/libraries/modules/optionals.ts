import { each, type Library } from '../library.js'

const optionals = (types: Readonly<Record<string, string>>, more: object = {}): Library['types'] & {} =>
  Object.fromEntries(Object.entries(types).map(([name, optional]) => [name, { json: { optional, ...more } }]))

const NULLS = { String: 'string', Bool: 'bool', Time: 'time.Time' }
const NARROW = { Int16: 'int16', Int32: 'int32' }

const boilerNulls = (more?: object): Library['types'] & {} => ({
  ...optionals({ ...NULLS, Int: 'int', Int64: 'int64', Float64: 'float64' }, more),
  ...optionals(NARROW, { ...more, wraps: true }),
})

export const OPTIONALS: readonly Library[] = [
  {
    path: /^(?:github\.com\/guregu\/null\/v\d+|gopkg\.in\/guregu\/null\.v4)$/,
    types: {
      ...optionals({ ...NULLS, Value: 'T' }),
      ...optionals({ ...NARROW, Int: 'int64', Int64: 'int64', Float: 'float64' }, { orText: true }),
    },
  },
  { path: /^github\.com\/(?:volatiletech|aarondl)\/null\/v8$/, types: boilerNulls() },
  { path: /^github\.com\/(?:volatiletech|aarondl)\/null\/v9$/, types: boilerNulls({ isUntried: true }) },
  {
    path: 'github.com/jackc/pgx/v5/pgtype',
    types: {
      ...optionals({ Text: 'string', Bool: 'bool', Int2: 'int16', Int4: 'int32', Int8: 'int64' }),
      ...optionals({ Float4: 'float32', Float8: 'float64' }),
      ...each('Date Timestamp Timestamptz', {
        json: { text: 'a time', isStruct: true },
        marshals: ['text', 'null'],
      }),
      // NaN is text.
      Numeric: {
        json: { text: 'a number', orNumber: true, isStruct: true },
        marshals: ['number', 'text', 'null'],
      },
      UUID: { json: { text: 'a UUID', isStruct: true }, marshals: ['text', 'null'] },
    },
  },
  { path: 'github.com/samber/mo', types: optionals({ Option: 'T' }) },
  {
    path: 'github.com/oapi-codegen/nullable',
    types: { Nullable: { json: { optional: 'T', isMap: true }, hidesZero: true } },
  },
]
