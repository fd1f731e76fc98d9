package lsp

// This file reads the protocol's frames. The library's own reader ends the connection at the first message that it
// cannot decode; this one answers with an error, and goes on at the next header.

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/imorphe/morphe/internal/text"
)

// maxMessage leaves room for the largest file that morphe reads, with JSON's escapes.
const maxMessage = 4 * text.MaxFileSize

type stream struct {
	in      *bufio.Reader
	writing sync.Mutex
	out     *bufio.Writer
}

func newStream(in io.Reader, out io.Writer) *stream {
	return &stream{in: bufio.NewReader(in), out: bufio.NewWriter(out)}
}

// WriteObject implements jsonrpc2.ObjectStream.
func (s *stream) WriteObject(message any) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	if err := (jsonrpc2.VSCodeObjectCodec{}).WriteObject(s.out, message); err != nil {
		return err
	}
	return s.out.Flush()
}

// ReadObject implements jsonrpc2.ObjectStream.
func (s *stream) ReadObject(message any) error {
	for {
		length, err := s.readHeader()
		if err != nil {
			return err
		}
		body, err := io.ReadAll(io.LimitReader(s.in, length))
		if err != nil || int64(len(body)) < length {
			return io.EOF
		}
		fault := decode(body, message)
		if fault == nil {
			return nil
		}
		refusal := jsonrpc2.Error{Code: jsonrpc2.CodeParseError, Message: "this is no JSON-RPC message: " + fault.Error()}
		if err := s.WriteObject(map[string]any{"jsonrpc": "2.0", "id": nil, "error": refusal}); err != nil {
			return err
		}
	}
}

func decode(body []byte, message any) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
	}()
	return json.Unmarshal(body, message)
}

// readHeader skips whatever stands before a header with a usable length, and returns that length.
func (s *stream) readHeader() (int64, error) {
	length := int64(-1)
	for {
		line, err := s.in.ReadString('\n')
		if err != nil {
			return 0, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if line == "" && length >= 0 && length <= maxMessage {
			return length, nil
		}
		if _, value, found := strings.Cut(line, "content-length:"); found {
			if length, err = strconv.ParseInt(strings.TrimSpace(value), 10, 64); err != nil {
				length = -1
			}
		}
	}
}

// Close implements jsonrpc2.ObjectStream. The input and the output are the caller's to close.
func (s *stream) Close() error { return nil }
