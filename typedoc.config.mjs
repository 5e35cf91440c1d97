import { readFileSync } from 'node:fs'
import { entries, specifierOf } from './entries.config.mjs'

/** Hides every name of an `export { ... }` statement that is marked hidden. By itself, typedoc hides only the first. */
function hideStatements(app) {
  app.converter.on('resolveBegin', ({ project }) => {
    for (const [entry, source] of Object.entries(entries)) {
      const lists = readFileSync(source, 'utf8').match(/(?<=@hidden.*\nexport (?:type )?\{)[^}]*/g) ?? []
      for (const name of lists.join().match(/\w+/g) ?? []) {
        const hidden = project.getChildByName([specifierOf(entry), name])
        if (hidden) project.removeReflection(hidden)
      }
    }
  })
}

/** A locale's file has no module comment, so typedoc would name it by its path. */
function nameLocales(app) {
  app.converter.on('resolveBegin', ({ project }) => {
    for (const module of project.children) module.name = module.name.replace('src/messages/', 'tagpipe/')
  })
}

export default {
  entryPoints: Object.values(entries),
  out: 'docs/api',
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  // Documents the types that signatures mention but no entry point exports.
  plugin: ['typedoc-plugin-missing-exports', hideStatements, nameLocales],
  treatWarningsAsErrors: true,
}
