import { entity, from, graph, storageKey, to } from 'tagpipe/entity'
import * as v from 'tagpipe'

/** Every naming rule once. Both the DDL and the `Database` type are held to `TABLES`. */
export const named = graph(
  entity('HTTPLog', { edges: { box: to('Mp3Box', { unique: true }), days: to('WorkDay') } }),
  entity('Mp3Box', { edges: { lid: to('Address', { unique: true }), cases: to('Company') } }),
  entity('WorkDay', {
    fields: { id: v.string().pipe(storageKey('oid')) },
    edges: { logs: from('HTTPLog', { ref: 'days' }) },
  }),
  entity('Address', { edges: { box: from('Mp3Box', { ref: 'lid', unique: true }), allies: to('Address') } }),
  entity('Company', {
    fields: { boss_id: v.optional(v.int()) },
    edges: {
      boss: to('Person', { unique: true, field: 'boss_id' }),
      staff: to('Person', { column: 'employer' }),
    },
  }),
  entity('Person', {
    table: 'people',
    edges: {
      runs: from('Company', { ref: 'boss', unique: true }),
      likes: to('Person', { joinTable: 'likes', joinColumns: ['who', 'whom'] }),
    },
  }),
  entity('Batch', {}),
)

export const TABLES = {
  http_logs: ['id', 'http_log_box'],
  mp3_boxes: ['id'],
  work_days: ['oid'],
  addresses: ['id', 'mp3_box_lid'],
  companies: ['id', 'boss_id', 'mp3_box_cases'],
  people: ['id', 'employer'],
  batches: ['id'],
  http_log_days: ['http_log_id', 'work_day_id'],
  address_allies: ['address_id', 'ally_id'],
  likes: ['who', 'whom'],
} as const
