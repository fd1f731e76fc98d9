package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// standardInput is what messages call it.
const standardInput = "<stdin>"

func newJSONEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder
}

// isTerminal reports whether a command's input or output is a terminal.
func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// readRows returns the rows of the command's standard input.
func readRows(cmd *cobra.Command, layout text.Layout, encoding string) *text.Reader {
	reader := text.NewReader(cmd.InOrStdin(), layout, encoding)
	reader.Warn = func(line int, message string) { cmd.PrintErrf("%s:%d: warning: %s\n", standardInput, line, message) }
	return reader
}

// readRequests is readRows for requests to a description.
func readRequests(cmd *cobra.Command, d *mfh.Description, encoding string) *text.Reader {
	reader := readRows(cmd, text.Requests, encoding)
	reader.AreFeatures = func(cell string) bool {
		_, err := d.ParseFeatures(cell)
		return err == nil
	}
	return reader
}

// A row is one line of output.
type row struct {
	Line     int      `json:"line,omitempty"`
	Lemma    string   `json:"lemma"`
	Features string   `json:"features"`
	Form     string   `json:"form"`
	Variant  int      `json:"variant"`
	Cost     *float64 `json:"cost,omitempty"` // only with --best
	Status   string   `json:"status"`
	Message  string   `json:"message"`
	glossColumns
}

// An output is what one job of a batch prints.
type output struct {
	asJSON   bool
	rows     []byte
	messages []byte // each is a failure
}

func (o *output) reset(asJSON bool) {
	o.asJSON, o.rows, o.messages = asJSON, o.rows[:0], o.messages[:0]
}

func (o *output) addJSON(value any) {
	buffer := bytes.NewBuffer(o.rows)
	if err := newJSONEncoder(buffer).Encode(value); err != nil {
		o.failf("morphe: %v", err)
	}
	o.rows = buffer.Bytes()
}

func (o *output) failf(format string, args ...any) {
	o.messages = append(fmt.Appendf(o.messages, format, args...), '\n')
}

// addForm adds r with a form.
func (o *output) addForm(r *row, form []byte) {
	if o.asJSON {
		full := *r
		full.Form, full.Status = string(form), "ok"
		o.addJSON(full)
		return
	}
	o.rows = append(text.AppendCell(o.rows, r.Lemma), '\t')
	o.rows = append(text.AppendCell(o.rows, form), '\t')
	o.rows = append(r.appendTo(text.AppendCell(o.rows, r.Features)), '\n')
}

// addFailure adds r without a form, as a gap or an error.
func (o *output) addFailure(r *row, err error) {
	isGap := errors.Is(err, mfh.ErrGap)
	if o.asJSON {
		full := *r
		full.Status = "gap"
		if !isGap {
			full.Status, full.Message = "error", err.Error()
		}
		o.addJSON(full)
	} else {
		o.addForm(r, nil)
		if !isGap {
			o.rows = append(o.rows[:len(o.rows)-1], "\terror\n"...)
		}
	}
	switch {
	case isGap:
	case r.Line > 0:
		o.failf("%s:%d: error: %v", standardInput, r.Line, err)
	default:
		o.failf("morphe: %v", err)
	}
}

// print writes the output, and returns errReported if it holds a failure.
func (o *output) print(cmd *cobra.Command) error {
	if _, err := cmd.OutOrStdout().Write(o.rows); err != nil || len(o.messages) == 0 {
		return err
	}
	cmd.PrintErr(string(o.messages))
	return errReported
}

// printInOrder does the jobs on every core and prints their outputs in order. A failed row does not stop it.
func printInOrder[Job any](cmd *cobra.Command, jobs iter.Seq2[Job, error], newWorker func() batch.Worker[Job, output]) error {
	var failure error
	err := batch.Run(jobs, newWorker, func(o *output) error {
		err := o.print(cmd)
		if errors.Is(err, errReported) {
			failure, err = err, nil
		}
		return err
	})
	if fault, ok := errors.AsType[*text.Error](err); ok && fault.Name == "" {
		fault.Name = standardInput
	}
	if err != nil {
		return err
	}
	return failure
}
