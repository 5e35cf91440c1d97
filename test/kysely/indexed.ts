import { columnType, entity, graph } from 'tagpipe/entity'
import * as v from 'tagpipe'

const text = v.string()

/** The index options of ent's documentation. */
export const indexed = graph(
  entity('User', {
    fields: {
      description: text,
      c1: text,
      c2: text,
      c3: text,
      c4: text,
      c5: text.pipe(columnType({ postgres: 'jsonb' })),
      workplace: text,
      address: text,
      nickname: text,
      active: v.boolean(),
      phone: text.pipe(columnType({ postgres: 'char(20)' })),
    },
    indexes: [
      { fields: ['description'], prefix: 128 },
      { fields: ['c1', 'c2', 'c3'], prefix: { c1: 100, c2: 200 }, name: 'custom_index' },
      { fields: ['c1'], desc: true },
      { fields: ['c1', 'c2', 'c3'], desc: ['c1', 'c2'] },
      { fields: ['c4'], type: 'HASH' },
      { fields: ['c5'], type: { mysql: 'FULLTEXT', postgres: 'GIN' } },
      { fields: ['workplace'], include: ['address'] },
      { fields: ['nickname'], where: 'active' },
      { fields: ['phone'], opClass: 'bpchar_pattern_ops' },
    ],
  }),
)
