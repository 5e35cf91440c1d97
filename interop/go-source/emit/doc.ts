import type { Diagnostic } from '../readers/diagnostics.js'
import type { Definition } from '../readers/structs/definition.js'
import type { Gaps } from '../readers/structs/gaps.js'
import type { Project } from '../readers/project.js'
import { basename, dirname, within } from '../workspace/paths.js'
import type { Names } from './names.js'

/** With more than this, a comment links to the schemas of its parts in place of repeating their lists. */
const MAX_LISTED = 40

/** Its file is named from the root of its module, so that the output does not depend on the working folder. */
export function gapLine({ place: { source, offset }, message }: Diagnostic, { workspace }: Project): string {
  const root = workspace.moduleOf(dirname(source.path))?.folder
  const file = (root !== undefined && within(root, source.path)) || basename(source.path)
  return `${file}:${source.position(offset).line}: ${message.replace(/^this check is left to the server: /, '')}`
}

/** The doc comment of a schema: that of its Go type, and every check that it leaves to the server. */
export function schemaDoc(definition: Definition, gaps: Gaps, names: Names, project: Project): string {
  const notes = definition.caveats
    .filter(({ code }) => code === 'note')
    .map(({ message }) => `Note: ${message}.`)
  const paragraphs = [definition.doc, ...notes]
  if (definition.owner && !gaps.isExact(definition)) {
    const all = gaps.of(definition)
    const { gaps: listed, others } =
      all.length > MAX_LISTED ? gaps.nearest(definition) : { gaps: all, others: [] }
    const lines = [
      ...new Set(listed.map((gap) => gapLine(gap, project))),
      ...others.map((other) => `those of {@link ${names.of(other)}}`),
    ]
    paragraphs.push(['Left to the server:', ...lines.map((line) => `- ${line}`)].join('\n'))
  }
  return paragraphs.filter((paragraph) => paragraph !== '').join('\n\n')
}
