import { entries } from './entries.config.mjs'

export default {
  entryPoints: Object.values(entries),
  out: 'docs/api',
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  // Documents the types that signatures mention but no entry point exports.
  plugin: ['typedoc-plugin-missing-exports'],
  treatWarningsAsErrors: true,
}
