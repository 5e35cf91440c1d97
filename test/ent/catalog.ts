import { type Kysely, sql } from 'kysely'
import type { Dialect } from 'tagpipe/entity'

// Each query gives one line for each column, index or constraint, in the database's own words.

const TABLES =
  "from sqlite_master t, pragma_%(t.name) p where t.type = 'table' and t.name not like 'sqlite_%'"
const sqlite = (pragma: string, line: string): string => `select ${line} ${TABLES.replace('%', pragma)}`

const QUERIES: Record<Dialect, readonly string[]> = {
  postgres: [
    `select concat_ws(' ', 'column', relname || '.' || attname, format_type(atttypid, atttypmod),
       case when attnotnull then 'not null' end, 'default ' || pg_get_expr(adbin, adrelid),
       case when attidentity <> '' then 'identity' end, col_description(attrelid, attnum))
     from pg_attribute join pg_class t on t.oid = attrelid left join pg_attrdef on adrelid = attrelid and adnum = attnum
     where relnamespace = 'public'::regnamespace and relkind = 'r' and attnum > 0`,
    "select indexdef from pg_indexes where schemaname = 'public'",
    `select concat_ws(' ', 'constraint', conrelid::regclass || '.' || conname, pg_get_constraintdef(oid))
     from pg_constraint where connamespace = 'public'::regnamespace`,
  ],
  mysql: [
    `select concat_ws(' ', 'column', concat(table_name, '.', column_name), column_type, collation_name,
       if(is_nullable = 'NO', 'not null', null), concat('default ', column_default), nullif(extra, ''), nullif(column_comment, ''))
     from information_schema.columns where table_schema = database()`,
    `select concat_ws(' ', if(non_unique, 'index', 'unique index'), concat(table_name, '.', index_name), index_type,
       group_concat(concat_ws(' ', column_name, sub_part, collation) order by seq_in_index))
     from information_schema.statistics where table_schema = database() group by table_name, index_name`,
    `select concat_ws(' ', 'constraint', concat(r.table_name, '.', r.constraint_name), column_name,
       r.referenced_table_name, delete_rule)
     from information_schema.referential_constraints r join information_schema.key_column_usage k
       on k.table_schema = database() and k.constraint_name = r.constraint_name and k.referenced_table_name is not null
     where r.constraint_schema = database()`,
    `select concat_ws(' ', 'check', concat(table_name, '.', constraint_name), check_clause)
     from information_schema.check_constraints where constraint_schema = database()`,
  ],
  sqlite: [
    sqlite(
      'table_info',
      `concat_ws(' ', 'column', t.name || '.' || p.name, lower(p.type), iif(p."notnull", 'not null', null),
         'default ' || case p.dflt_value when 'true' then 1 when 'false' then 0 else p.dflt_value end, iif(p.pk, 'key ' || p.pk, null))`,
    ),
    sqlite(
      'index_list',
      `concat_ws(' ', iif(p."unique", 'unique index', 'index'), t.name || '.' || p.name, iif(p.partial, 'partial', null),
         (select group_concat(name || iif("desc", ' desc', '')) from pragma_index_xinfo(p.name) where key))`,
    ),
    sqlite(
      'foreign_key_list',
      `concat_ws(' ', 'constraint', t.name || '.' || p."from", p."table", p.on_delete)`,
    ),
  ],
}

export async function catalogOf(db: Kysely<object>, dialect: Dialect): Promise<string[]> {
  const lines: string[] = []
  for (const query of QUERIES[dialect]) {
    const { rows } = await sql.raw<Record<string, string>>(query).execute(db)
    lines.push(...rows.map((row) => Object.values(row)[0]!))
  }
  return lines.sort()
}

/** The lines that only one of the two catalogs has. */
export const differences = (ents: readonly string[], ours: readonly string[]): string[] => [
  ...ents.filter((line) => !ours.includes(line)).map((line) => `ent: ${line}`),
  ...ours.filter((line) => !ents.includes(line)).map((line) => `tagpipe: ${line}`),
]
