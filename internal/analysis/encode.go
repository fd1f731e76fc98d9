package analysis

import (
	"encoding/binary"
	"math"
	"reflect"
)

// Encode returns the text from which [Decode] makes again what a pointer points to. No pointer in it may be nil.
func Encode(pointer any) string { return string(appendEncoded(nil, reflect.ValueOf(pointer))) }

func appendEncoded(data []byte, v reflect.Value) []byte {
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				data = appendEncoded(data, value)
			}
		}
		return data
	case kind == reflect.Pointer:
		return appendEncoded(data, v.Elem())
	case kind == reflect.Slice:
		data = binary.AppendUvarint(data, uint64(v.Len()))
		for i := range v.Len() {
			data = appendEncoded(data, v.Index(i))
		}
		return data
	case kind == reflect.String:
		return append(binary.AppendUvarint(data, uint64(v.Len())), v.String()...)
	case kind == reflect.Bool && v.Bool():
		return append(data, 1)
	case kind == reflect.Bool:
		return append(data, 0)
	case kind == reflect.Float32:
		return binary.AppendUvarint(data, uint64(math.Float32bits(float32(v.Float()))))
	case v.CanInt():
		return binary.AppendUvarint(data, uint64(v.Int()))
	}
	return binary.AppendUvarint(data, v.Uint())
}
