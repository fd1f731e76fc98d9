// Package failure has the ways in which a request can fail, and helps to word the messages.
// Generated code carries a copy of it, so it imports only the standard library.
package failure

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The ways in which a request can fail. Test for them with errors.Is.
var (
	// ErrGap means that the word has no such form.
	ErrGap = errors.New("the word has no such form")
	// ErrRejected means that the request is wrong.
	ErrRejected = errors.New("the request is rejected")
	// ErrAmbiguous means that an incompletely spelt lemma fits several listed words, or none.
	ErrAmbiguous = errors.New("the lemma is ambiguous")
	// ErrLimit means that the request is past a documented limit.
	ErrLimit = errors.New("the request is past a limit")
)

// A failure has a message of its own, and matches one of the errors above.
type failure struct {
	kind    error
	message string
}

func (f *failure) Error() string { return f.message }
func (f *failure) Unwrap() error { return f.kind }

// Errorf returns an error of one of the kinds above.
func Errorf(kind error, format string, args ...any) error {
	return &failure{kind, fmt.Sprintf(format, args...)}
}

// Rejection returns the error for a request that is wrong for this reason.
func Rejection(reason string) error { return &failure{ErrRejected, reason} }

// Quote is Clip in double quotes, with control characters escaped.
func Quote(s string) string { return strconv.Quote(Clip(s)) }

// Clip cuts long input short for a message.
func Clip(s string) string {
	const longest = 60
	count := 0
	for i := range s {
		if count == longest {
			return s[:i] + "…"
		}
		count++
	}
	return s
}

// List joins names for a message, leaving out the tail of a long list.
func List(names []string) string {
	const most = 20
	if len(names) > most {
		names = append(slices.Clone(names[:most]), "…")
	}
	return strings.Join(names, ", ")
}
