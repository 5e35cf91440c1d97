import { each, type Library } from '../library.js'

const NULLABLE = ['String', 'Bool', 'Byte', 'Int16', 'Int32', 'Int64', 'Float64']

export const SQL: readonly Library[] = [
  {
    path: 'database/sql',
    imports: ['time'],
    declarations: `
${NULLABLE.map((name) => `type Null${name} struct { ${name} ${name.toLowerCase()}; Valid bool }`).join('\n')}
type NullTime struct { Time time.Time; Valid bool }
type Null[T any] struct { V T; Valid bool }`,
    types: each([...NULLABLE, 'Time', ''].map((name) => `Null${name}`).join(' '), { json: 'declared' }),
  },
]
