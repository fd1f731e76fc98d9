package mfh

import (
	"strings"

	"github.com/imorphe/morphe/mfh/internal/segment"
)

// A Segment is the stem of a form, an affix or a clitic.
type Segment struct {
	Text string `json:"text"`
	// Gloss is in the Leipzig style. A stem's starts with the lemma. The wording may change.
	Gloss  string `json:"gloss"`
	Stem   bool   `json:"stem,omitempty"`
	Clitic bool   `json:"clitic,omitempty"`
}

// Segments cuts a reading's form by which rule wrote each letter. The texts join up to the form.
func (a *Annotator) Segments(r Reading) ([]Segment, error) {
	found, err := a.derive(a.traced, r)
	if err != nil {
		return nil, err
	}
	var segments []Segment
	for _, s := range a.cut(&found[0]) {
		if s.IsStem {
			s.Gloss = strings.TrimSuffix(strings.NewReplacer(" ", "_", "-", "_").Replace(r.Lemma)+"."+s.Gloss, ".")
		}
		segments = append(segments, Segment{Text: s.Text, Gloss: s.Gloss, Stem: s.IsStem, Clitic: s.Clitic != nil})
	}
	return segments, nil
}

func (a *Annotator) cut(d *annotated) []segment.Segment {
	engine := a.description.engine
	return segment.Cut(engine.Program, &d.Derivation, engine.Outer, d.form)
}

// Interlinear joins segments into the two lines of a gloss, such as habl-aba-n and hablar-IND.PST.IPFV-3PL. An equals
// sign stands beside a clitic, and a space stays a space.
func Interlinear(segments []Segment) (text, gloss string) {
	for i, s := range segments {
		boundary := "-"
		switch {
		case i == 0:
			boundary = ""
		case strings.HasPrefix(s.Text, " ") || strings.HasSuffix(segments[i-1].Text, " "):
			boundary = " "
		case s.Clitic || segments[i-1].Clitic:
			boundary = "="
		}
		text, gloss = text+boundary+strings.Trim(s.Text, " "), gloss+boundary+s.Gloss
	}
	return text, gloss
}
