// Package lsp is a language server for descriptions.
//
// One goroutine takes the messages in order, and answers each request before it reads the next. Every edit gives its
// description a new snapshot, which never changes, and cancels the one before. Diagnostics are worked out from the
// snapshot in the background (diagnostics.go), and requests ask it for what they need.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

// Options says how a server runs.
type Options struct {
	Version  string
	Encoding string    // the code page of files on disk that are not Unicode
	Log      io.Writer // for faults that the client cannot be told of
}

type server struct {
	Options
	log      *log.Logger
	handler  protocol.Handler
	conn     *jsonrpc2.Conn
	shutDown bool

	documents map[string]document // by path; replaced on each change, since snapshots share it
	projects  map[string]*project // by the path of the main file
	owners    map[string]*project // by the path of an open document

	work  sync.WaitGroup
	board board
}

// Serve answers one client until it says exit or its input ends. It is an error if the client did not shut it down first.
func Serve(in io.Reader, out io.Writer, o Options) error {
	s := &server{Options: o, log: log.New(o.Log, "morphe lsp: ", 0), projects: map[string]*project{}}
	s.handler = protocol.Handler{
		Initialize:  s.initialize,
		Initialized: func(*glsp.Context, *protocol.InitializedParams) error { return nil },
		Shutdown:    func(*glsp.Context) error { s.shutDown = true; return nil },

		TextDocumentDidOpen:            s.didOpen,
		TextDocumentDidChange:          s.didChange,
		TextDocumentDidSave:            s.didSave,
		TextDocumentDidClose:           s.didClose,
		WorkspaceDidChangeWatchedFiles: s.didChangeFiles,

		TextDocumentCodeAction:     s.codeAction,
		TextDocumentCompletion:     s.completion,
		TextDocumentDefinition:     s.definition,
		TextDocumentDocumentSymbol: s.documentSymbols,
		TextDocumentFormatting:     s.formatting,
		TextDocumentHover:          s.hover,
		TextDocumentPrepareRename:  s.prepareRename,
		TextDocumentReferences:     s.references,
		TextDocumentRename:         s.rename,
	}
	handler := jsonrpc2.HandlerWithError(s.handle).SuppressErrClosed()
	<-jsonrpc2.NewConn(context.Background(), newStream(in, out), handler, jsonrpc2.SetLogger(s.log)).DisconnectNotify()
	for _, p := range s.projects {
		p.cancel()
	}
	s.work.Wait()
	if !s.shutDown {
		return errors.New("the editor left without a shutdown request")
	}
	return nil
}

// The protocol's own error codes.
const (
	codeNotInitialized = -32002
	codeRequestFailed  = -32803
)

func (s *server) handle(_ context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) (result any, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			s.log.Print(internalError(fault))
			result, err = nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: internalError(fault).Error()}
		}
	}()
	if s.conn == nil {
		s.conn, s.board.send = conn, func(p protocol.PublishDiagnosticsParams) { s.notify(protocol.ServerTextDocumentPublishDiagnostics, p) }
	}
	switch {
	case request.Method == protocol.MethodExit:
		return nil, conn.Close()
	case s.shutDown:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server has been shut down"}
	case !s.handler.IsInitialized() && request.Method != protocol.MethodInitialize:
		return nil, &jsonrpc2.Error{Code: codeNotInitialized, Message: "the first request has to be initialize"}
	}
	call := &glsp.Context{Method: request.Method, Params: []byte("{}")}
	if request.Params != nil {
		call.Params = *request.Params
	}
	result, isKnown, isWellFormed, err := s.handler.Handle(call)
	switch {
	case !isKnown && request.Notif:
		return nil, nil
	case !isKnown:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "morphe does not answer " + request.Method}
	case !isWellFormed:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: fmt.Sprint(err)}
	case err != nil:
		return nil, &jsonrpc2.Error{Code: codeRequestFailed, Message: err.Error()}
	}
	return result, nil
}

func internalError(fault any) error {
	return fmt.Errorf("internal error: %v; this is a bug in morphe", fault)
}

// notify drops a message that cannot be sent, since the client has then gone.
func (s *server) notify(method string, params any) {
	_ = s.conn.Notify(context.Background(), method, params)
}

func (s *server) initialize(*glsp.Context, *protocol.InitializeParams) (any, error) {
	capabilities := s.handler.CreateServerCapabilities()
	capabilities.CompletionProvider = &protocol.CompletionOptions{TriggerCharacters: []string{"(", ":", "{"}}
	capabilities.RenameProvider = protocol.RenameOptions{PrepareProvider: new(true)}
	return protocol.InitializeResult{
		Capabilities: capabilities,
		ServerInfo:   &protocol.InitializeResultServerInfo{Name: "morphe", Version: &s.Version},
	}, nil
}
