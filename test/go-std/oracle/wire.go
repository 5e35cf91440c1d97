package main

import (
	"errors"
	"fmt"
	"math"
	"net"
	"net/netip"
	"net/url"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/alpacahq/alpacadecimal"
	"github.com/google/uuid"
	"github.com/shopspring/decimal"
)

// The twin of wire.ts. A string travels as its bytes, one to a character.

var variables = map[string]any{}

func bytesOf(wire any) string {
	var text []byte
	for _, r := range wire.(string) {
		text = append(text, byte(r))
	}
	return string(text)
}

func wireOf(text string) string {
	runes := make([]rune, len(text))
	for i := range len(text) {
		runes[i] = rune(text[i])
	}
	return string(runes)
}

// callback makes a function of any type, whose results depend on its arguments.
func callback(t reflect.Type) reflect.Value {
	return reflect.MakeFunc(t, func(args []reflect.Value) (results []reflect.Value) {
		sum := 0
		for _, arg := range args {
			if arg.CanInt() {
				sum += int(arg.Int())
			} else {
				sum += arg.Len()
			}
		}
		for out := range t.Outs() {
			value := map[string]func() any{
				"bool":     func() any { return sum%2 == 0 },
				"int":      func() any { return args[0].Len() - args[1].Len() },
				"int32":    func() any { return rune(sum%128 - 8) },
				"string":   func() any { return strings.Repeat("k", sum%3) },
				"[]string": func() any { return make([]string, sum%3) },
			}[out.String()]()
			results = append(results, reflect.ValueOf(value))
		}
		return results
	})
}

func fromText(text string, t reflect.Type) any {
	switch t.String() {
	case "string":
		return text
	case "[]uint8":
		return []byte(text)
	case "error":
		return errors.New(text)
	case "time.Time":
		stamp, zone, hasZone := strings.Cut(text, " ")
		value := must(time.Parse(time.RFC3339, stamp))
		if hasZone {
			return value.In(must(time.LoadLocation(zone)))
		}
		return value
	case "*time.Location":
		return must(time.LoadLocation(text))
	case "decimal.Decimal":
		return decimal.RequireFromString(text)
	case "alpacadecimal.Decimal":
		return alpacadecimal.RequireFromString(text)
	case "uuid.UUID":
		return uuid.MustParse(text)
	case "net.IP":
		return net.ParseIP(text)
	case "*net.IPNet":
		_, network, _ := net.ParseCIDR(text)
		return network
	case "netip.Addr":
		addr, _ := netip.ParseAddr(text)
		return addr
	case "netip.Prefix":
		prefix, _ := netip.ParsePrefix(text)
		return prefix
	case "*url.URL":
		parsed, _ := url.Parse(text)
		return parsed
	case "*url.Userinfo":
		return must(url.Parse("//" + text + "host")).User
	case "*regexp.Regexp":
		return regexp.MustCompile(text)
	}
	switch zero := reflect.Zero(t); {
	case zero.CanInt():
		return must(strconv.ParseInt(text, 10, 64))
	case zero.CanUint():
		return must(strconv.ParseUint(text, 10, 64))
	case zero.CanFloat():
		return must(strconv.ParseFloat(text, 64))
	}
	return variables[text]
}

func fromWire(wire any, t reflect.Type) reflect.Value {
	value := reflect.New(t).Elem()
	if t.Kind() == reflect.Func {
		return callback(t)
	}
	switch wire := wire.(type) {
	case bool:
		value.SetBool(wire)
	case string:
		if t.Kind() == reflect.Pointer && t.Elem().Kind() == reflect.String {
			return reflect.ValueOf(new(bytesOf(wire)))
		}
		value.Set(reflect.ValueOf(fromText(bytesOf(wire), t)).Convert(t))
	case []any:
		value.Set(reflect.MakeSlice(t, len(wire), len(wire)))
		for i, item := range wire {
			value.Index(i).Set(fromWire(item, t.Elem()))
		}
	case map[string]any:
		value.Set(reflect.MakeMap(t))
		for key, item := range wire {
			value.SetMapIndex(reflect.ValueOf(bytesOf(key)), fromWire(item, t.Elem()))
		}
	}
	return value
}

func toWire(value reflect.Value) any {
	switch value.Kind() {
	case reflect.Pointer, reflect.Interface, reflect.Slice, reflect.Map:
		if value.IsNil() && value.Type().String() != "[]uint8" {
			return nil
		}
	}
	switch known := value.Interface().(type) {
	case error:
		return "error"
	case []byte:
		return wireOf(string(known))
	case time.Time:
		_, offset := known.Zone()
		return fmt.Sprint(known.UnixMilli(), known.Nanosecond()%1e6, offset, known.Location() == time.UTC)
	case decimal.Decimal:
		return fmt.Sprint(known, " ", known.Exponent())
	case interface {
		IsValid() bool
		String() string
	}:
		if !known.IsValid() {
			return nil
		}
		return wireOf(known.String())
	case *net.IPNet:
		return known.IP.String()
	case *time.Location, alpacadecimal.Decimal, uuid.UUID, net.IP, *url.Userinfo, *regexp.Regexp:
		return wireOf(fmt.Sprint(known))
	}
	fields := map[string]any{}
	switch kind := value.Kind(); {
	case value.CanInt():
		return fmt.Sprint(value.Int())
	case value.CanUint():
		return fmt.Sprint(value.Uint())
	case value.CanFloat() && math.IsNaN(value.Float()):
		return "NaN"
	case value.CanFloat():
		return fmt.Sprintf("%016x", math.Float64bits(value.Float()))
	case kind == reflect.String:
		return wireOf(value.String())
	case kind == reflect.Pointer:
		return toWire(value.Elem())
	case kind == reflect.Slice:
		items := []any{}
		for _, item := range value.Seq2() {
			items = append(items, toWire(item))
		}
		return items
	case kind == reflect.Map:
		for key, item := range value.Seq2() {
			fields[wireOf(key.String())] = toWire(item)
		}
		return fields
	case kind == reflect.Struct:
		for field, item := range value.Fields() {
			if !item.IsZero() {
				fields[field.Name] = toWire(item)
			}
		}
		return fields
	}
	return value.Interface()
}
