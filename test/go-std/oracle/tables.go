package main

import "unicode"

// edges lists the code points at which test changes its answer, starting from false.
func edges(test func(rune) bool) (points []rune) {
	for point := rune(0); point <= unicode.MaxRune+1; point++ {
		if test(point) != (len(points)%2 == 1) {
			points = append(points, point)
		}
	}
	return points
}

func tables() any {
	found := map[string][]rune{"SPACE": edges(unicode.IsSpace), "PRINT": edges(unicode.IsPrint)}
	for name, table := range map[string]*unicode.RangeTable{
		"DIGIT": unicode.Digit, "UPPER": unicode.Upper, "LOWER": unicode.Lower, "TITLE": unicode.Title,
		"MARK": unicode.Mark, "PUNCT": unicode.Punct, "SYMBOL": unicode.Symbol,
		"MN": unicode.Mn, "CC": unicode.Cc, "CF": unicode.Cf, "ZS": unicode.Zs,
		"LATIN": unicode.Latin, "GREEK": unicode.Greek, "CYRILLIC": unicode.Cyrillic, "ARABIC": unicode.Arabic,
		"HEBREW": unicode.Hebrew, "HAN": unicode.Han, "HIRAGANA": unicode.Hiragana, "KATAKANA": unicode.Katakana,
		"HANGUL": unicode.Hangul,
	} {
		found[name] = edges(func(r rune) bool { return unicode.Is(table, r) })
	}
	return map[string]any{"version": unicode.Version, "edges": found}
}
