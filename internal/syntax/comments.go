package syntax

import (
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
)

// A Comment is a comment of either syntax.
type Comment struct {
	At
	Text     string // as written, with its marks
	Trailing bool   // it follows something on its line
}

// Comments returns the file's comments in the order written. It reads the source again, so that compiling, which has no
// use for them, does not pay for keeping them.
func (f *File) Comments() (comments []Comment) {
	var ignored diag.List // Parse has reported these
	if IsYAML(f.Source.Name) {
		yamldoc.Read(f.Source, &ignored).Comments(f.Source, func(pos diag.Pos, text string, trailing bool) {
			comments = append(comments, Comment{At{pos}, text, trailing})
		})
		return comments
	}
	r := sexpr.NewReader(f.Source, &ignored)
	r.OnComment = func(n sexpr.Node) { comments = append(comments, Comment{At{r.Pos(n)}, n.Text, n.Breaks == 0}) }
	for r.Next().Kind != sexpr.End {
		continue // only the comments are wanted
	}
	return comments
}
