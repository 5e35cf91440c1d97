import * as v from '../../src/index.js'
import { call } from '../go/recipe.js'
import { passes, placeholder, type ValueRule } from '../go/rule-entry.js'

const onText = (
  combinator: (text: string) => unknown,
  read = (param: string): string => param,
): ValueRule => ({
  judge: ({ param }, type) => (type.kind === 'string' ? call(combinator, read(param)) : undefined),
  otherwise: ({ param }, typeText) => passes(call(combinator, read(param)), placeholder(typeText)),
})

const firstRune = (param: string): string => [...param][0] ?? '\ufffd'

/** The rules that look for the param in text. */
export const textRules = {
  contains: /* @__PURE__ */ onText(v.contains),
  containsany: /* @__PURE__ */ onText(v.containsAny),
  containsrune: /* @__PURE__ */ onText(v.contains, firstRune),
  excludes: /* @__PURE__ */ onText(v.excludes),
  excludesall: /* @__PURE__ */ onText(v.excludesAll),
  excludesrune: /* @__PURE__ */ onText(v.excludes, firstRune),
  startswith: /* @__PURE__ */ onText(v.startsWith),
  startsnotwith: /* @__PURE__ */ onText(v.startsNotWith),
  endswith: /* @__PURE__ */ onText(v.endsWith),
  endsnotwith: /* @__PURE__ */ onText(v.endsNotWith),
}
