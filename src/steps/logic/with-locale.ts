import type { Context, Finding } from '../../core/context.js'
import { issueOf } from '../../core/decoder.js'
import type { Def, Run } from '../../core/description.js'
import type { DecodeOptions, Rule, Schema } from '../../core/types.js'
import { defOf, make } from '../../define/schema.js'
import { type Locale, type MessageOverrides, translate } from '../../messages/translate/index.js'
import { withOptions } from './with-options.js'

// The translator is a bound option, which a decode applies to its issues at the very end. Inside a schema that has
// none, a bound part words its own findings.

type Reword = NonNullable<Context['options']['reword']>

function reworded(finding: Finding, reword: Reword): Finding {
  const { message, label } = reword([issueOf(finding)])[0]!
  const inWords = (part: Finding): Finding =>
    'key' in part
      ? { ...part, inner: inWords(part.inner) }
      : { ...part, message, say: undefined, ...(label && { label }) }
  return inWords(finding)
}

/** Takes the translator's place below a bound schema, so that no inner binding or chained decode words an issue first. */
const leftToOuter: Reword = (issues) => issues

const insides = /* @__PURE__ */ new WeakMap<object, Context['options']>()

/** `lazy` knows a visit by its options, so each pass of an async decode gets the same. A caller's own may change. */
function optionsInside(options: Context['options']): Context['options'] {
  let inside = insides.get(options)
  if (!inside) {
    inside = { ...options, reword: leftToOuter }
    if (options.reword) insides.set(options, inside)
  }
  return inside
}

function withWording(run: Run, reword: Reword): Run {
  return (input, ctx) => {
    const { options } = ctx
    if (options.reword === leftToOuter) return run(input, ctx)
    const from = ctx.findings.length
    ctx.options = optionsInside(options)
    try {
      const value = run(input, ctx)
      // Past `maxDepth` there is only a path, which the root words.
      if (options.reword || ctx.tooDeep) return value
      for (let i = from; i < ctx.findings.length; i++) ctx.findings[i] = reworded(ctx.findings[i]!, reword)
      return value
    } finally {
      // A stack overflow is caught further up, and becomes an issue to translate.
      ctx.options = options
    }
  }
}

/**
 * Binds `translate(locale, ...overrides)`, for callers that show messages as they come, such as form libraries. A
 * later binding replaces an earlier one, and so does that of an enclosing schema. It lasts through later steps and
 * reshaping, but a field that `field` or `shapeOf` takes out loses it, and `merge` refuses it on its second object. Bound
 * to a part, it words only that part, and the paths of its overrides start there. It adds a small cost to each decode.
 *
 * @throws SchemaError when the locale or an override is malformed.
 */
export function withLocale(locale: Locale, ...overrides: readonly MessageOverrides[]): Rule<unknown> {
  const reword: Reword = translate(locale, ...overrides)
  const bind = withOptions({ reword } as DecodeOptions)
  return (schema: Schema) => {
    const def = defOf(bind(schema))
    const around = (run: Run, self: Def): Run => withWording(def.around!(run, self), reword)
    return make({ ...def, around })
  }
}
