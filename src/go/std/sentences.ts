// Messages with the input left out.

/** Stands for a value that is left out. */
export const GAP = '\ue000'

/** These words need something after them. */
const LEADING =
  'to|of|than|is|are|was|be|by|at|in|on|for|from|with|and|or|not|exceeds?|after|before|least|most|above|below|over|under|equals?|match(?:es)?'

/** In order. `_` is the gap, and `~` one of the leading words. */
const CLOSINGS: readonly (readonly [string, string])[] = [
  ['[$#]?_(?:[-/.:,x ]{0,2}_)*%?', GAP],
  ['["\'`<]_["\'`>]', GAP],
  ['^(?:got|found|received):? _(?: \\w+)?[,;] ', ''],
  [' (?:is|are|was) _[,;]? (?:but |and )?(must|should)', ' $1'],
  [' (?:is|are|was) _[,;] (?:want|expected)', ' must be'],
  [' (~) _,? (?:not|instead of|want|expected) ', ' $1 something other than '],
  [' _, (?=(?:over|under|above|below|\\w+ than) )', ' '],
  [' \\((?:got|was|current|actual)\\b[^()_]{0,30}_[^()]{0,30}\\)', ''],
  [
    '(?:[,;:]? [([]?(?:but )?(?:got|received|found|actual|current|given|provided)|(?:[,;:]? but |[,;:] | [([])(?:it )?(?:was|is|has|have|not)):? _(?: \\w+)?[)\\]]?(?=$|[.:,;)])',
    '',
  ],
  ['[([](?:\\w{1,20}(?:=|: ))?_[)\\]]', '\ue002'],
  ['(?::|=| =) ?_(?! \\w)| (?:at|in|on) (?:index|position|line|row) _', ''],
  [' between _ and _', ' within the given range'],
  [' (~|between) _ (?![a-z]{1,2}s\\b|does)([a-z]+s)\\b', ' $1 the given number of $2'],
  [' (~|between) _', ' $1 the given value'],
  ['^[_\ue002]:? ?| ?[_\ue002]', ''],
]

/** Text with gaps, as a sentence without them. */
export const closeGaps = (text: string): string =>
  text.includes(GAP)
    ? CLOSINGS.reduce(
        (rest, [pattern, by]) =>
          rest.replace(new RegExp(pattern.replaceAll('_', GAP).replace('~', LEADING), 'g'), by),
        text,
      )
    : text

/** A format of `fmt` as a sentence, without the values that it would show. */
export const withoutValues = (format: string): string =>
  closeGaps(format.replace(/%[-+#.0-9]*[a-zA-Z%]/g, (directive) => (directive === '%%' ? '%' : GAP)))
