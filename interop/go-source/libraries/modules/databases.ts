import { definedAs, type Library } from '../library.js'

const MODEL = { is: 'ormModel', json: 'declared' } as const

const PQ_ITEMS = ['String', 'Bool', 'Int32', 'Int64', 'Float32', 'Float64']

export const DATABASES: readonly Library[] = [
  {
    path: 'gorm.io/gorm',
    imports: ['database/sql', 'time'],
    declarations: `type DeletedAt sql.NullTime
type Model struct { ID uint; CreatedAt, UpdatedAt time.Time; DeletedAt DeletedAt }`,
    types: { DeletedAt: { json: { like: '*time.Time', isStruct: true } }, Model: MODEL },
  },
  {
    path: 'github.com/jinzhu/gorm',
    imports: ['time'],
    declarations: 'type Model struct { ID uint; CreatedAt, UpdatedAt time.Time; DeletedAt *time.Time }',
    types: { Model: MODEL },
  },
  {
    path: 'gorm.io/datatypes',
    imports: ['encoding/json', 'time'],
    declarations: 'type JSONSlice[T any] []T',
    types: {
      JSON: { json: { like: 'json.RawMessage' } },
      JSONMap: { json: { like: 'map[string]any' } },
      JSONSlice: { json: 'declared' },
      Date: { json: { like: 'time.Time' } },
    },
  },
  { path: 'github.com/uptrace/bun', types: { BaseModel: { is: 'ormModel' } } },
  {
    path: 'github.com/lib/pq',
    ...definedAs(Object.fromEntries(PQ_ITEMS.map((item) => [`${item}Array`, `[]${item.toLowerCase()}`])), {
      is: 'sqlArray',
    }),
  },
]
