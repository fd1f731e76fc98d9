package graph

import (
	"fmt"
	"io"
	"strings"
	"unicode"
)

// The functions of this file leave write errors to be found when the caller flushes its buffer.

// Tree draws the graph as indented text. A node with several ways in is written out at the first.
func (g *Graph) Tree(w io.Writer) {
	drawn := map[*node]bool{}
	var draw func(line string, n *node, margin string)
	draw = func(line string, n *node, margin string) {
		if drawn[n] {
			fmt.Fprintln(w, visible(line+", as above"))
			return
		}
		drawn[n] = true
		if len(n.steps) > 0 {
			line += ": " + strings.Join(n.steps, ", ")
		}
		for _, l := range n.links {
			line += "  ╌╌ " + l.label + " ╌> " + l.to.name
		}
		fmt.Fprintln(w, visible(line))
		for i, child := range n.children {
			branch, below := "├── ", "│   "
			if i == len(n.children)-1 {
				branch, below = "└── ", "    "
			}
			draw(margin+branch+child.to.name+" ["+child.pieces+"]", child.to, margin+below)
		}
	}
	for _, top := range g.tops {
		draw(top.title(), top, "")
	}
}

// A notation is how a drawing language writes a graph. Its formats take node numbers and then a label.
type notation struct {
	opening, closing  string
	node, roundedNode string // the latter for virtual nodes, and those outside the part that is drawn
	way, link         string
	lineBreak         string
	escape            func(string) string
}

// DOT draws the graph for Graphviz.
func (g *Graph) DOT(w io.Writer) {
	g.draw(w, notation{
		opening:     "digraph hierarchy {\n  rankdir=LR;\n  node [shape=box];\n",
		closing:     "}\n",
		node:        "  n%d [label=\"%s\"];\n",
		roundedNode: "  n%d [label=\"%s\", style=rounded];\n",
		way:         "  n%d -> n%d [label=\"%s\"];\n",
		link:        "  n%d -> n%d [label=\"%s\", style=dashed, constraint=false];\n",
		lineBreak:   `\n`,
		escape:      strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace,
	})
}

// Mermaid draws the graph as a Mermaid flowchart.
func (g *Graph) Mermaid(w io.Writer) {
	g.draw(w, notation{
		opening:     "flowchart LR\n",
		node:        "  n%d[\"%s\"]\n",
		roundedNode: "  n%d([\"%s\"])\n",
		way:         "  n%d -->|\"%[3]s\"| n%[2]d\n",
		link:        "  n%d -.->|\"%[3]s\"| n%[2]d\n",
		lineBreak:   "<br>",
		escape:      escapeMermaid,
	})
}

// escapeMermaid writes punctuation by number, since Mermaid reads a label as Markdown and as HTML.
func escapeMermaid(text string) string {
	var out strings.Builder
	for i, r := range text {
		if r > unicode.MaxASCII || unicode.IsLetter(r) || unicode.IsDigit(r) || i > 0 && strings.ContainsRune(" -=,()", r) {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, "#%d;", r)
		}
	}
	return out.String()
}

func (g *Graph) draw(w io.Writer, in notation) {
	escape := func(text string) string { return in.escape(visible(text)) }
	fmt.Fprint(w, in.opening)
	for _, n := range g.nodes {
		format, lines := in.node, []string{escape(n.title())}
		if n.virtual || n.outside {
			format = in.roundedNode
		}
		if !n.outside {
			for _, step := range n.steps {
				lines = append(lines, escape(step))
			}
		}
		fmt.Fprintf(w, format, n.id, strings.Join(lines, in.lineBreak))
	}
	for _, n := range g.nodes {
		if n.outside {
			continue
		}
		for _, child := range n.children {
			fmt.Fprintf(w, in.way, n.id, child.to.id, escape(child.pieces))
		}
		for _, l := range n.links {
			fmt.Fprintf(w, in.link, n.id, l.to.id, escape(l.label))
		}
	}
	fmt.Fprint(w, in.closing)
}
