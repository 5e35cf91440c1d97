/** The source of each entry point, by its subpath in the exports map of package.json. */
export const entries = {
  index: 'src/index.ts',
  go: 'src/go/index.ts',
}

export const specifierOf = (name) => (name === 'index' ? 'tagpipe' : `tagpipe/${name}`)
