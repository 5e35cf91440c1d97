import * as v from 'tagpipe'
import { Project } from '../../interop/go-source/readers/project.js'
import { memoryFiles } from '../../interop/go-source/workspace/file-system.js'
import { evaluate, piped } from '../../interop/go/recipe.js'
import { print } from '../../interop/typescript/print.js'

/** Translates the `Validate` methods of a Go package that exists only as text. */
export async function translated(source: string, others: Record<string, string> = {}) {
  const files = memoryFiles({ 'go.mod': 'module example.test/app\n\ngo 1.24\n', 'app.go': source, ...others })
  const project = await Project.open(
    ['.'],
    { dialect: 'go-playground', keySource: 'auto', platform: 'linux/amd64' },
    { files },
  )
  project.buildChosen()
  return (name: string) => {
    const declaration = project.files.flatMap(({ types }) => types).find((type) => type.name === name)!
    const type = project['resolver'].declared(declaration)
    const { recipe, omissions, ...effects } = project.translator.method(declaration, 'Validate', type)!
    const steps = recipe ? [recipe] : []
    const schema = evaluate(piped(project.planner.dialects.json.shape(type, { withRules: true }), steps))
    return {
      ...effects,
      code: print(project.translator.declarationsFor(steps)),
      omissions: omissions.map(
        ({ place, reason }) => `${place.source.position(place.offset).line}: ${reason}`,
      ),
      /** The issues, each as `path: message`. */
      issues(input: unknown, options?: v.DecodeOptions): string[] {
        const result = schema.decode(input, options)
        return result._tag === 'Left'
          ? result.left.map(({ path, message }) =>
              path.length > 0 ? `${path.join('.')}: ${message}` : message,
            )
          : []
      },
    }
  }
}
