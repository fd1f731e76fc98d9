package analysis

// Tables and templates are stored, in the cache and in generated code, as their exported fields in turn: numbers as
// varints, and strings and slices after their lengths. The same binary writes and reads them, so no names are kept.

import (
	"math"
	"reflect"
)

// Decode fills in what a pointer points to, from text that Encode made of a value of that type.
func Decode(data string, pointer any) { (&decoder{data}).decode(reflect.ValueOf(pointer).Elem()) }

type decoder struct{ data string }

func (d *decoder) number() (n uint64) {
	for shift := 0; ; shift += 7 {
		b := d.data[0]
		n, d.data = n|uint64(b&0x7F)<<shift, d.data[1:]
		if b < 0x80 {
			return n
		}
	}
}

func (d *decoder) decode(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanSet() {
				d.decode(field)
			}
		}
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		d.decode(v.Elem())
	case kind == reflect.Slice:
		length := int(d.number())
		v.Grow(length)
		v.SetLen(length)
		for i := range length {
			d.decode(v.Index(i))
		}
	case kind == reflect.String:
		length := d.number()
		v.SetString(d.data[:length])
		d.data = d.data[length:]
	case kind == reflect.Bool:
		v.SetBool(d.number() != 0)
	case kind == reflect.Float32:
		v.SetFloat(float64(math.Float32frombits(uint32(d.number()))))
	case v.CanInt():
		v.SetInt(int64(d.number()))
	default:
		v.SetUint(d.number())
	}
}
