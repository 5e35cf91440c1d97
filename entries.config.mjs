/** The source of each entry point, by its subpath in the exports map of package.json. */
export const entries = {
  index: 'src/index.ts',
  formats: 'src/formats/index.ts',
  go: 'src/go/index.ts',
  'go-playground': 'interop/go-playground/index.ts',
  node: 'interop/node/index.ts',
  compile: 'src/compiler/index.ts',
  'io-ts': 'interop/io-ts/index.ts',
  'json-schema': 'interop/json-schema/index.ts',
}

export const specifierOf = (name) => (name === 'index' ? 'tagpipe' : `tagpipe/${name}`)
