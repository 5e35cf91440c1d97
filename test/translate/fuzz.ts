// Compares translated random methods with Go. Needs Go.
//   npx tsx test/translate/fuzz.ts [--methods 2000] [--seed 1]
//   npx tsx test/translate/fuzz.ts --record   writes the verdicts that `npm test` replays
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { goProgram } from '../go-program.js'
import { compare, MODULE_FILES, RECORDED } from './agreement.js'
import { randomGo } from './random-go.js'

const { values } = parseArgs({
  options: {
    methods: { type: 'string', default: '2000' },
    seed: { type: 'string', default: '1' },
    record: { type: 'boolean' },
    show: { type: 'string', default: '3' },
  },
})
const { seed, count } = values.record
  ? RECORDED
  : { seed: Number(values.seed), count: Number(values.methods) }
const program = randomGo(seed, count)

const main = `package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
)

var names = regexp.MustCompile("e[0-9]+")

func verdict(value interface{ Validate() error }, body string) (said string) {
	if err := json.Unmarshal([]byte(body), value); err != nil {
		panic(err)
	}
	defer func() {
		if recover() != nil {
			said = "panic"
		}
	}()
	if err := value.Validate(); err != nil {
		return strings.Join(names.FindAllString(err.Error(), -1), ",")
	}
	return "."
}

func main() {
	input, _ := io.ReadAll(os.Stdin)
	lines := make([][]string, ${program.methods.length})
	for _, body := range strings.Split(string(input), "\\n") {
		for i, value := range []interface{ Validate() error }{${program.methods.map((_, i) => `new(C${i})`)}} {
			lines[i] = append(lines[i], verdict(value, body))
		}
	}
	for _, line := range lines {
		fmt.Println(strings.Join(line, " "))
	}
}
`

const folder = mkdtempSync(join(tmpdir(), 'tagpipe-translate-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
const files = {
  ...MODULE_FILES,
  'methods.go': program.source,
  'main.go': main,
}
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
const verdicts = goProgram(pathToFileURL(`${folder}/`))([], program.bodies.join('\n'))
if (values.record) writeFileSync(new URL('recorded/random.txt', import.meta.url), verdicts)

const { whole, refusals, kept, disagreements } = await compare(program, verdicts.split('\n'))
for (const text of disagreements.toSorted((a, b) => a.length - b.length).slice(0, Number(values.show)))
  console.error(`${text}\n`)
console.log(
  `${program.methods.length} methods, ${whole} whole; Go refuses ${refusals} of ${program.methods.length * program.bodies.length} cases and the translation ${kept}; ${disagreements.length} methods disagree`,
)
process.exitCode = disagreements.length > 0 ? 1 : 0
