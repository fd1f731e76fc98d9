package tagger

// A model is a weight for each feature, found by the feature's hash. Features are made of words, lemmas and tags as
// they are printed, so a model still works when its description has been edited. Its file is:
//
//	file = "morphe-model" version:1 size:2 description joins-hyphens:1 count:4 (index:4 weight:4)... checksum:4
//
// Numbers are little-endian, a weight is a float32, and the checksum is the CRC-32 of all before it.

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
)

const (
	modelMagic   = "morphe-model"
	modelVersion = 1
	// indexBits is part of the format.
	indexBits = 22
	// MaxModelSize is more than any model's file takes.
	MaxModelSize = 8<<indexBits + 1<<17
)

// A Model chooses among readings in context. It never changes, so taggers can share it.
type Model struct {
	Description string

	weights      *[1 << indexBits]float32
	joinsHyphens bool // its examples mostly kept a hyphenated word whole
}

func indexOf(feature hash) uint32 { return uint32(feature >> (64 - indexBits)) }

// Encode returns the model's file.
func (m *Model) Encode() []byte {
	name := m.Description[:min(len(m.Description), math.MaxUint16)]
	data := append(binary.LittleEndian.AppendUint16(append([]byte(modelMagic), modelVersion), uint16(len(name))), name...)
	data = append(data, 0)
	if m.joinsHyphens {
		data[len(data)-1] = 1
	}
	var entries []byte
	for index, weight := range m.weights {
		if weight != 0 {
			entries = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(entries, uint32(index)), math.Float32bits(weight))
		}
	}
	data = append(binary.LittleEndian.AppendUint32(data, uint32(len(entries)/8)), entries...)
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

var errDamaged = errors.New("the model is damaged or incomplete; train it again")

// DecodeModel reads a model's file.
func DecodeModel(data []byte) (*Model, error) {
	rest, isModel := bytes.CutPrefix(data, []byte(modelMagic))
	switch {
	case !isModel:
		return nil, errors.New("this is no model; morphe train writes one")
	case len(rest) > 0 && rest[0] > modelVersion:
		return nil, fmt.Errorf("the model has version %d, and this morphe reads up to version %d; it is damaged, or needs a newer morphe", rest[0], modelVersion)
	case len(rest) < 12 || crc32.ChecksumIEEE(data[:len(data)-4]) != binary.LittleEndian.Uint32(data[len(data)-4:]):
		return nil, errDamaged
	}
	size := int(binary.LittleEndian.Uint16(rest[1:]))
	rest = rest[3 : len(rest)-4]
	if len(rest) < size+5 || int64(len(rest)-size-5) != 8*int64(binary.LittleEndian.Uint32(rest[size+1:])) {
		return nil, errDamaged
	}
	m := &Model{Description: string(rest[:size]), weights: new([1 << indexBits]float32), joinsHyphens: rest[size] != 0}
	for entries := rest[size+5:]; len(entries) > 0; entries = entries[8:] {
		index, weight := binary.LittleEndian.Uint32(entries), math.Float32frombits(binary.LittleEndian.Uint32(entries[4:]))
		if index >= 1<<indexBits || math.IsNaN(float64(weight)) || math.IsInf(float64(weight), 0) {
			return nil, errDamaged
		}
		m.weights[index] = weight
	}
	return m, nil
}
