// Prints a line for each type: its name, and for each line of input whether Validate accepts that body.
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"

	"example.test/errors/app"
)

var forms = []any{
	app.ListedByMethod{}, app.Collected{}, app.CollectedByNew{}, app.ByNameMethod{}, app.NoMessages{},
	app.GroupOfTheCaller{}, app.BuiltBehindAPointer{},
	app.Aggregate{}, app.FieldList{}, app.Status{}, app.Wrapped{}, app.Grouped{}, app.GroupedAsError{},
	app.GroupedInPlace{}, app.Codes{}, app.Web{}, app.Sentinels{}, app.Flattened{}, app.Presumed{},
	app.NotPresumed{}, app.ByName{}, app.ByNameLists{}, app.ByNameInPart{}, app.Counted{}, app.Named{},
	app.Listed{}, app.ListedByHelper{}, app.TypedNil{}, app.Chain{}, app.ChainOfNil{}, app.ChainThatClears{},
	app.MakerThatAsks{}, app.Classified{}, app.Small{}, app.Sorted{}, app.Built{}, app.BuiltElsewhere{},
	app.Address{}, app.Model{}, app.ModelLimits{}, app.ModelParts{}, app.ModelThatSaysZero{}, app.ModelOfAny{},
}

func main() {
	input, _ := io.ReadAll(os.Stdin)
	for _, form := range forms {
		verdicts := ""
		for body := range strings.Lines(string(input)) {
			value := reflect.New(reflect.TypeOf(form)).Interface()
			if err := json.Unmarshal([]byte(body), value); err != nil {
				panic(err)
			}
			verdicts += map[bool]string{true: ".", false: "x"}[value.(interface{ Validate() error }).Validate() == nil]
		}
		fmt.Println(reflect.TypeOf(form).Name(), verdicts)
	}
}
