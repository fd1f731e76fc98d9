package lsp

import (
	"context"
	"maps"
	"reflect"
	"slices"
	"sync"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// findings are what one stage says of one description, by path.
type findings map[string]fileFindings

type fileFindings struct {
	uri         string
	diagnostics []protocol.Diagnostic
}

// A board holds the diagnostics that the editor shows. The protocol replaces all those of a file at once, while they
// come from several stages, and from each description that reads the file.
type board struct {
	send func(protocol.PublishDiagnosticsParams)

	mutex  sync.Mutex
	posted map[string][stages]findings // by main file
}

// post replaces what a stage has found, unless the work has been cancelled meanwhile.
func (b *board) post(ctx context.Context, main string, st stage, found findings) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if ctx.Err() != nil {
		return
	}
	if b.posted == nil {
		b.posted = map[string][stages]findings{}
	}
	all := b.posted[main]
	changed := findings{}
	maps.Copy(changed, all[st])
	maps.Copy(changed, found)
	all[st] = found
	b.posted[main] = all
	b.publish(changed)
}

// remove takes back all that was said of a description.
func (b *board) remove(main string) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	all := b.posted[main]
	delete(b.posted, main)
	for _, found := range all {
		b.publish(found)
	}
}

func (b *board) publish(files findings) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		merged := []protocol.Diagnostic{}
		for _, main := range slices.Sorted(maps.Keys(b.posted)) {
			fromOthers := merged
			for _, found := range b.posted[main] {
				for _, d := range found[name].diagnostics {
					if !slices.ContainsFunc(fromOthers, func(e protocol.Diagnostic) bool { return reflect.DeepEqual(d, e) }) {
						merged = append(merged, d)
					}
				}
			}
		}
		b.send(protocol.PublishDiagnosticsParams{URI: files[name].uri, Diagnostics: merged})
	}
}
