package rules

// A trie holds the words of a list such as (?:after|anti|at). Finding those that stand at a place in a form takes
// one step for each byte of the longest, however many words there are.

import (
	"slices"
	"strings"
)

type trie struct {
	words []string `source:"newTrie"`
	nodes []trieNode
}

type trieNode struct {
	labels string // the byte that leads to each child
	first  int32  // the children stand side by side from here
	isWord bool
}

func newTrie(words []string) *trie {
	t := &trie{words: words, nodes: make([]trieNode, 1)}
	t.fill(0, slices.Compact(slices.Sorted(slices.Values(words))), 0)
	return t
}

// fill makes a node of sorted words that share their first depth bytes.
func (t *trie) fill(node int, words []string, depth int) {
	isWord := len(words[0]) == depth
	if isWord {
		words = words[1:]
	}
	var labels []byte
	var starts []int
	for i, text := range words {
		if i == 0 || text[depth] != words[i-1][depth] {
			labels, starts = append(labels, text[depth]), append(starts, i)
		}
	}
	first := len(t.nodes)
	t.nodes[node] = trieNode{string(labels), int32(first), isWord}
	t.nodes = append(t.nodes, make([]trieNode, len(labels))...)
	starts = append(starts, len(words))
	for i := range labels {
		t.fill(first+i, words[starts[i]:starts[i+1]], depth+1)
	}
}

// longest returns the end of the longest word that starts at i in the text, or -1.
func (t *trie) longest(text []byte, i int) int {
	end := -1
	for node := &t.nodes[0]; ; i++ {
		if node.isWord {
			end = i
		}
		if i == len(text) {
			return end
		}
		child := strings.IndexByte(node.labels, text[i])
		if child < 0 {
			return end
		}
		node = &t.nodes[int(node.first)+child]
	}
}
