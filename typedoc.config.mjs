import { entries } from './entries.config.mjs'

export default {
  entryPoints: Object.values(entries),
  out: 'docs/api',
  readme: 'none',
  disableSources: true,
  treatWarningsAsErrors: true,
}
