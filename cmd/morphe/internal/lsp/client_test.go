package lsp

import (
	"bytes"
	"context"
	"encoding/json"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

// A client is an editor with a copy of a description, connected to a server.
type client struct {
	testing.TB
	folder string
	conn   *jsonrpc2.Conn
	texts  map[string]string // of the open files, by name in the folder

	mutex       sync.Mutex
	diagnostics map[string][]protocol.Diagnostic // by URI
	published   chan struct{}
}

type object = map[string]any

func copyOf(t testing.TB, fsys fs.FS, name string) string {
	folder := t.TempDir()
	files, err := fs.Sub(fsys, name)
	if err == nil {
		err = os.CopyFS(folder, files)
	}
	if err != nil {
		t.Fatal(err)
	}
	return filepath.ToSlash(folder)
}

func example(t testing.TB, name string) *client {
	return connect(t, copyOf(t, os.DirFS("testdata"), name))
}

// connect also fails the test if the server logs anything, as it does after a panic.
func connect(t testing.TB, folder string) *client {
	c := &client{TB: t, folder: folder, texts: map[string]string{}, diagnostics: map[string][]protocol.Diagnostic{}, published: make(chan struct{}, 1)}
	near, far := net.Pipe()
	var log bytes.Buffer
	done := make(chan error)
	go func() { done <- Serve(far, far, Options{Log: &log}) }()
	c.conn = jsonrpc2.NewConn(context.Background(), jsonrpc2.NewBufferedStream(near, jsonrpc2.VSCodeObjectCodec{}), c)
	t.Cleanup(func() {
		c.must("shutdown", nil, nil)
		c.notify("exit", nil)
		if err := <-done; err != nil || log.Len() > 0 {
			t.Errorf("the server ended with %v, and logged: %s", err, &log)
		}
		far.Close()
	})
	c.must("initialize", object{"capabilities": object{}}, nil)
	return c
}

func (c *client) Handle(_ context.Context, _ *jsonrpc2.Conn, request *jsonrpc2.Request) {
	var params protocol.PublishDiagnosticsParams
	if err := json.Unmarshal(*request.Params, &params); err != nil {
		c.Error(err)
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.diagnostics[params.URI] = params.Diagnostics
	select {
	case c.published <- struct{}{}:
	default:
	}
}

func (c *client) call(method string, params, result any) error {
	return c.conn.Call(context.Background(), method, params, result)
}

func (c *client) must(method string, params, result any) {
	c.Helper()
	if err := c.call(method, params, result); err != nil {
		c.Fatalf("%s: %v", method, err)
	}
}

func (c *client) notify(method string, params any) {
	if err := c.conn.Notify(context.Background(), method, params); err != nil {
		c.Fatal(err)
	}
}

func (c *client) uri(name string) string { return fileURI(c.folder + "/" + name) }

func (c *client) id(name string) object { return object{"uri": c.uri(name)} }

func (c *client) text(name string) string {
	if text, isOpen := c.texts[name]; isOpen {
		return text
	}
	data, err := os.ReadFile(c.folder + "/" + name)
	if err != nil {
		c.Fatal(err)
	}
	return string(data)
}

func (c *client) open(name string) {
	if _, isOpen := c.texts[name]; !isOpen {
		c.texts[name] = c.text(name)
		c.notify("textDocument/didOpen", object{"textDocument": object{"uri": c.uri(name), "text": c.texts[name]}})
	}
}

func (c *client) set(name, text string) {
	c.open(name)
	c.texts[name] = text
	c.notify("textDocument/didChange", object{"textDocument": c.id(name), "contentChanges": []object{{"text": text}}})
}

// replace sends a change of a range, as editors do.
func (c *client) replace(name, old, with string) {
	c.Helper()
	c.open(name)
	r := protocol.Range{Start: c.find(name, "‸"+old), End: c.find(name, old+"‸")}
	c.texts[name] = strings.Replace(c.texts[name], old, with, 1)
	c.notify("textDocument/didChange", object{"textDocument": c.id(name), "contentChanges": []object{{"range": r, "text": with}}})
}

// find returns the place of the ‸ in the first occurrence of some text.
func (c *client) find(name, marked string) protocol.Position {
	c.Helper()
	text := c.text(name)
	offset := strings.Index(text, strings.Replace(marked, "‸", "", 1))
	if offset < 0 {
		c.Fatalf("%s has no %q", name, marked)
	}
	return newLayout(text[:offset+strings.Index(marked, "‸")]).end()
}

func (c *client) at(name, marked string) object {
	c.Helper()
	c.open(name)
	return object{"textDocument": c.id(name), "position": c.find(name, marked), "context": object{"includeDeclaration": true}}
}

func (c *client) nameOf(uri string) string { return strings.TrimPrefix(pathOf(uri), c.folder+"/") }

func (c *client) covered(uri string, r protocol.Range) string {
	l := newLayout(c.text(c.nameOf(uri)))
	return l.text[l.offset(r.Start):l.offset(r.End)]
}

// await returns a file's diagnostics once there is one for each text, with that text in its message.
func (c *client) await(name string, messages ...string) []protocol.Diagnostic {
	c.Helper()
	deadline := time.After(20 * time.Second)
	for {
		c.mutex.Lock()
		found := c.diagnostics[c.uri(name)]
		c.mutex.Unlock()
		matches := len(found) == len(messages)
		for i := 0; matches && i < len(found); i++ {
			matches = strings.Contains(found[i].Message, messages[i])
		}
		if matches {
			return found
		}
		select {
		case <-c.published:
		case <-deadline:
			c.Fatalf("%s has the diagnostics %+v, want %q", name, found, messages)
		}
	}
}

func (c *client) apply(edit *protocol.WorkspaceEdit) {
	for uri, edits := range edit.Changes {
		text := c.text(c.nameOf(uri))
		for i := len(edits) - 1; i >= 0; i-- {
			text = newLayout(text).replace(edits[i].Range, edits[i].NewText)
		}
		c.set(c.nameOf(uri), text)
	}
}

func (c *client) expectIn(text string, wanted ...string) {
	c.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			c.Errorf("there is no %q in:\n%s", want, text)
		}
	}
}
