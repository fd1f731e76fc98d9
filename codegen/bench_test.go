package codegen_test

import (
	"io"
	"testing"

	"github.com/imorphe/morphe/codegen"
	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
)

func BenchmarkWriteGo(b *testing.B) {
	d, err := mfh.LoadFS(descriptions.FS, "arabic")
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if err := codegen.WriteGo(io.Discard, d, "arabic"); err != nil {
			b.Fatal(err)
		}
	}
}
