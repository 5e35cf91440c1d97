const LOCALES = 'ar de en es fa fr hi id it ja ko lv nl pl pt pt-BR ru sv th tr uk vi zh zh-TW'.split(' ')

/** The source of each entry point, by its subpath in the exports map of package.json. */
export const entries = {
  index: 'src/index.ts',
  formats: 'src/formats/index.ts',
  go: 'src/go/index.ts',
  'go-playground': 'interop/go-playground/index.ts',
  node: 'interop/node/index.ts',
  compile: 'src/run/compile.ts',
  'io-ts': 'interop/io-ts/index.ts',
  'json-schema': 'interop/json-schema/index.ts',
  dates: 'src/dates/index.ts',
  'go-struct-validator': 'interop/go-struct-validator/index.ts',
  'go-validator': 'interop/go-validator/index.ts',
  govalidator: 'interop/govalidator/index.ts',
  entity: 'src/entity/index.ts',
  kysely: 'interop/kysely/index.ts',
  'react-hook-form': 'interop/react-hook-form/index.ts',
  client: 'src/client/index.ts',
  'go/std': 'src/go/std/index.ts',
  'go-playground/mini': 'interop/go-playground/mini/index.ts',
  ...Object.fromEntries(LOCALES.map((id) => [`locales/${id}`, `src/messages/locales/${id}.ts`])),
}

export const specifierOf = (name) => (name === 'index' ? 'tagpipe' : `tagpipe/${name}`)
