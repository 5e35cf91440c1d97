package main

import (
	"archive/zip"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/language"
)

func goTool(args ...string) string {
	return strings.TrimSpace(string(must(exec.Command("go", args...).Output())))
}

// literals gives candidates for the tables whose codes are too long to enumerate. Go judges each one.
func literals(module, file string) (found []string) {
	source := must(os.ReadFile(filepath.Join(goTool("list", "-m", "-f", "{{.Dir}}", module), file)))
	for _, match := range regexp.MustCompile(`"([^"\n]+)":`).FindAllSubmatch(source, -1) {
		found = append(found, string(match[1]))
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func words(alphabet string, length int) (all []string) {
	if length == 0 {
		return []string{""}
	}
	for _, head := range words(alphabet, length-1) {
		for _, last := range alphabet {
			all = append(all, head+string(last))
		}
	}
	return all
}

func keep(candidates []string, test func(string) bool) []string {
	return slices.DeleteFunc(slices.Clone(candidates), func(word string) bool { return !test(word) })
}

func passes(tag, template string) func(string) bool {
	return func(word string) bool { return validate.Var(fmt.Sprintf(template, word), tag) == nil }
}

// edges lists the code points at which test changes its answer, starting from false.
func edges(test func(rune) bool) (points []rune) {
	for point := rune(0); point <= unicode.MaxRune+1; point++ {
		if test(point) != (len(points)%2 == 1) {
			points = append(points, point)
		}
	}
	return points
}

func timeZones() (names []string) {
	archive := must(zip.OpenReader(filepath.Join(goTool("env", "GOROOT"), "lib/time/zoneinfo.zip")))
	defer archive.Close()
	for _, file := range archive.File {
		names = append(names, file.Name)
	}
	slices.Sort(names)
	return keep(names, passes("timezone", "%s"))
}

func tags() any {
	var names []string
	for _, key := range reflect.ValueOf(validate).Elem().FieldByName("validations").MapKeys() {
		names = append(names, key.String())
	}
	slices.Sort(names)
	return names
}

func tables() any {
	const library, loose, strict = "github.com/go-playground/validator/v10", "bcp47_language_tag", "bcp47_strict_language_tag"
	const lower, upper = "abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	numbers := words("0123456789", 3)
	languages := keep(append(words(lower, 2), words(lower, 3)...), passes(loose, "%s"))
	regions := keep(slices.Concat(words(lower, 2), words(lower, 3), numbers), passes(loose, "en-Latn-%s"))
	variants := keep(literals("golang.org/x/text", "internal/language/tables.go"), func(word string) bool {
		_, err := language.ParseVariant(word)
		return err == nil
	})
	// Parsing puts two variants in their canonical order.
	slices.SortFunc(variants, func(a, b string) int {
		if a == b {
			return 0
		} else if language.Raw.MustParse("en-"+a+"-"+b).String() == "en-"+a+"-"+b {
			return -1
		}
		return 1
	})
	extlangs := map[string][]string{}
	candidates := keep(literals(library, "language_codes.go"), func(word string) bool { return len(word) == 3 })
	for _, extlang := range candidates {
		// Languages come shortest first, so the first that passes is the registered prefix.
		prefix := languages[slices.IndexFunc(languages, passes(strict, "%s-"+extlang))]
		extlangs[prefix] = append(extlangs[prefix], extlang)
	}
	return map[string]any{
		"countryAlpha2":    keep(words(upper, 2), passes("iso3166_1_alpha2", "%s")),
		"countryAlpha3":    keep(words(upper, 3), passes("iso3166_1_alpha3", "%s")),
		"countryNumeric":   keep(numbers, passes("iso3166_1_alpha_numeric", "%s")),
		"euCountryAlpha2":  keep(words(upper, 2), passes("iso3166_1_alpha2_eu", "%s")),
		"euCountryAlpha3":  keep(words(upper, 3), passes("iso3166_1_alpha3_eu", "%s")),
		"euCountryNumeric": keep(numbers, passes("iso3166_1_alpha_numeric_eu", "%s")),
		"subdivisions":     keep(literals(library, "country_codes.go"), passes("iso3166_2", "%s")),
		"currencies":       keep(words(upper, 3), passes("iso4217", "%s")),
		"currencyNumeric": keep(numbers, func(word string) bool {
			return validate.Var(slices.Index(numbers, word), "iso4217_numeric") == nil
		}),
		"timeZones":      timeZones(),
		"languages":      languages,
		"longLanguages":  keep(languages, func(word string) bool { return language.MustParseBase(word).String() != word }),
		"scripts":        keep(words(lower, 4), passes(loose, "en-%s")),
		"regions":        regions,
		"areas":          keep(regions, func(word string) bool { return len(language.MustParseRegion(word).String()) == 3 }),
		"variants":       variants,
		"extlangs":       extlangs,
		"unicodeVersion": unicode.Version,
		"letters":        edges(unicode.IsLetter),
		"numbers":        edges(unicode.IsNumber),
		"hasLower":       edges(func(r rune) bool { return unicode.ToLower(r) != r }),
		"hasUpper":       edges(func(r rune) bool { return unicode.ToUpper(r) != r }),
	}
}
