// The API reference as pages of the site: one for each entry point.
import { fileURLToPath } from 'node:url'
import html from '../../typedoc.config.mjs'

const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

export default {
  ...html,
  // One locale stands for all.
  entryPoints: html.entryPoints.filter((path) => !/locales\/(?!en\.)/.test(path)).map(inRoot),
  plugin: [...html.plugin, 'typedoc-plugin-markdown', 'typedoc-vitepress-theme'],
  out: inRoot('docs/reference'),
  docsRoot: inRoot('docs'),
  name: 'API reference',
  internalModule: 'internal',
  logLevel: 'Warn',
  router: 'module',
  flattenOutputFiles: true,
  // `tsc` checks the types.
  skipErrorChecking: true,
  hideBreadcrumbs: true,
  sanitizeComments: true,
  expandParameters: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  indexFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true, hideSources: true },
  groupOrder: ['Functions', 'Variables', 'Classes', '*'],
}
