package gosource

// This file prints the runtime's tables as Go, by reflection, so that a new table needs no new code. Each pointer
// becomes a variable, which is declared once. rules.Tables says what the tags on fields mean.

import (
	"cmp"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"unicode"
)

// Values declares variables.
type Values struct {
	Writer
	names     *Names
	constants map[string][]string
	declared  map[variable]string
}

// A variable is told from others by its address and, since a struct starts where its first field does, its type.
type variable struct {
	address uintptr
	kind    reflect.Type
}

// NewValues returns a writer of tables for the support code, which takes its names from these.
func NewValues(support *Code, names *Names) *Values {
	return &Values{names: names, constants: support.Constants, declared: map[variable]string{}}
}

// Declare returns the variable for a pointer. The first time, it declares one that is named for its type and a title,
// with a comment if there is something to say.
func (d *Values) Declare(pointer any, title, says string) string {
	return d.declare(reflect.ValueOf(pointer), title, says)
}

func (d *Values) declare(pointer reflect.Value, title, says string) string {
	key, value := variable{pointer.Pointer(), pointer.Type()}, pointer.Elem()
	if name, ok := d.declared[key]; ok {
		return name
	}
	name := d.names.Private(value.Type().Name(), title)
	d.declared[key] = name
	var source string
	if constructor := constructorOf(value.Type()); constructor != "" {
		source = Renamed(constructor) + "(" + d.typed(value.Field(0), title, 0) + ")"
	} else {
		source = "&" + d.typed(value, title, 0)
	}
	d.WriteByte('\n')
	if says != "" {
		d.Line("// %s %s.", name, says)
	}
	d.Line("var %s = %s", name, source)
	return name
}

func constructorOf(t reflect.Type) string {
	if t.Kind() != reflect.Struct || t.Field(0).Tag.Get("source") == "-" {
		return ""
	}
	return t.Field(0).Tag.Get("source")
}

func typeName(t reflect.Type) string {
	switch {
	case t.PkgPath() != "":
		return Renamed(t.Name())
	case t.Kind() == reflect.Slice:
		return "[]" + typeName(t.Elem())
	case t.Kind() == reflect.Pointer:
		return "*" + typeName(t.Elem())
	case t.Kind() == reflect.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), typeName(t.Elem()))
	}
	return t.Name()
}

// typed writes a value with its type, where a literal needs one.
func (d *Values) typed(v reflect.Value, title string, depth int) string {
	if kind := v.Kind(); kind == reflect.Struct || kind == reflect.Slice || kind == reflect.Array {
		return typeName(v.Type()) + d.literal(v, title, depth)
	}
	return d.literal(v, title, depth)
}

func (d *Values) literal(v reflect.Value, title string, depth int) string {
	switch v.Kind() {
	case reflect.Pointer:
		return d.declare(v, title, "")
	case reflect.Struct:
		return d.fields(v, title, depth)
	case reflect.Slice, reflect.Array:
		return d.elements(v, title, depth)
	case reflect.String:
		return Quote(v.String())
	case reflect.Uint64:
		return fmt.Sprintf("%#x", v.Uint())
	}
	if names := d.constants[v.Type().Name()]; names != nil {
		return names[v.Uint()]
	}
	return fmt.Sprint(v)
}

// fields leaves out those that are zero, and those that the runtime works out for itself.
func (d *Values) fields(v reflect.Value, title string, depth int) string {
	var fields []string
	for field, value := range v.Fields() {
		isEmpty := value.IsZero() || value.Kind() == reflect.Slice && value.Len() == 0
		if isEmpty || field.Tag.Get("source") == "-" || value.Kind() == reflect.Map {
			continue
		}
		name := field.Name
		if field.Anonymous {
			name = Renamed(name)
		}
		fields = append(fields, name+": "+d.typed(value, cmp.Or(title, field.Name), depth))
	}
	return "{" + strings.Join(fields, ", ") + "}"
}

// elements gives each struct a line of its own, in the outer two lists.
func (d *Values) elements(v reflect.Value, title string, depth int) string {
	kind := v.Type().Elem().Kind()
	isLong := (kind == reflect.Struct || kind == reflect.Array) && depth < 2 && v.Len() > 2
	if isLong {
		depth++
	}
	elements := make([]string, v.Len())
	for i := range elements {
		element := v.Index(i)
		switch {
		case kind == reflect.Int32 && element.Int() < 0x590 && unicode.IsLetter(rune(element.Int())):
			elements[i] = strconv.QuoteRune(rune(element.Int()))
		case isLong:
			elements[i] = d.literal(element, title, depth)
		default:
			elements[i] = d.literal(element, title, 2)
		}
	}
	if !isLong {
		return "{" + strings.Join(elements, ", ") + "}"
	}
	indent := "\n" + strings.Repeat("\t", depth)
	return "{" + indent + strings.Join(elements, ","+indent) + "," + indent[:depth] + "}"
}
