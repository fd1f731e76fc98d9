package syntax

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
	"github.com/imorphe/morphe/internal/text"
)

// This file refuses a description that is too large as a whole, before time and memory are spent on parsing it.
//
// One scan of each file adds up the least memory that its constructs take once compiled, and finds the files that it
// includes. The scan is linear and builds no tree. Each weight is below what was measured for the cheapest construct
// of its kind, so what is refused would need more than the limit, and what passes may still need somewhat more.

const (
	maxFootprint = 2 << 30
	// scanFrom is the size of text up to which nothing is scanned, since it cannot come near a limit.
	scanFrom = 1 << 20
)

// The weights, in bytes.
const (
	wordWeight        = 48
	pairWeight        = 150 // a piece or a pair of strings, besides its second word
	operationWeight   = 330
	partsWeight       = 150 // more for an operation that writes text
	clauseWeight      = 450
	ruleWeight        = 850
	formWeight        = 1100
	declarationWeight = 150
	yamlKeyWeight     = 100
)

// A footprint adds up the files of a description.
type footprint struct {
	files        text.Files
	diags        *diag.List
	identity     func(name string) string
	seen         map[string]bool
	size, memory int64
	refused      bool // a limit has been passed, and that has been reported
}

// A fileScan is what the scan finds in one file.
type fileScan struct {
	memory   int64
	includes []string
	refusal  string // if the file alone is past a limit
}

// add counts a file and those that it includes. One that cannot be read is left for the loader to report.
func (f *footprint) add(name string) {
	identity := f.identity(name)
	if f.refused || f.seen[identity] {
		return
	}
	f.seen[identity] = true
	content, err := f.files.ReadText(name)
	if err != nil {
		return
	}
	var scan fileScan
	if IsYAML(name) {
		scan = scanYAML(content)
	} else {
		scan = scanMorph(content)
	}
	f.size += int64(len(content))
	f.memory += scan.memory
	if refusal := cmp.Or(scan.refusal, f.refusal()); refusal != "" {
		f.diags.Errorf(diag.Pos{File: &diag.File{Name: name}, Line: 1, Column: 1}, "%s", refusal)
		f.refused = true
	}
	for _, entry := range scan.includes {
		f.add(f.files.Beside(name, entry))
	}
}

func (f *footprint) refusal() string {
	switch {
	case f.size > MaxSize:
		return fmt.Sprintf("with this file, the description is larger than the limit of %d MiB", MaxSize>>20)
	case f.memory > maxFootprint:
		return fmt.Sprintf("with this file, the items of the description need more memory than the limit of %d GiB; "+
			"list single words in the lexicon", maxFootprint>>30)
	}
	return ""
}

// An openList is what the scan remembers of a list until it is closed.
type openList struct {
	head   sexpr.Token
	second sexpr.Kind
	length int
}

func scanMorph(content string) fileScan {
	var scan fileScan
	items := 0
	scanner := sexpr.Scanner{Text: content}
	var open []openList
	for token := scanner.Next(); token.Kind != sexpr.End && len(open) <= sexpr.MaxDepth; token = scanner.Next() {
		switch {
		case token.Kind == sexpr.Comment:
			continue
		case len(open) == 0:
		case token.Kind == sexpr.Close:
			items++
			scan.memory += open[len(open)-1].weight(len(open) == 1)
			open = open[:len(open)-1]
		default:
			items++
			list := &open[len(open)-1]
			scan.memory += list.add(token)
			if len(open) == 1 && token.Kind == sexpr.String && strings.EqualFold(list.head.Text, "morph-include") {
				scan.includes = appendOnce(scan.includes, strings.Trim(token.Text, `"`))
			}
		}
		if token.Kind == sexpr.List {
			open = append(open, openList{})
		}
	}
	if items > sexpr.MaxFileItems {
		scan.refusal = sexpr.TooManyItems
	}
	return scan
}

// appendOnce skips a name that repeats the last, so that a long list of one name costs little.
func appendOnce(names []string, name string) []string {
	if len(names) > 0 && names[len(names)-1] == name {
		return names
	}
	return append(names, name)
}

// add takes the next item of a list, and returns its weight. Heads, keywords and special names take no memory.
func (l *openList) add(token sexpr.Token) int64 {
	l.length++
	switch l.length {
	case 1:
		l.head = token
		return 0
	case 2:
		l.second = token.Kind
	}
	if token.Kind == sexpr.List || isReserved(token.Text) {
		return 0
	}
	return wordWeight
}

func isReserved(word string) bool { return word[0] == ':' || word[0] == '*' }

// operationWeights has the weight of an operation, by its head.
var operationWeights = func() map[string]int64 {
	weights := map[string]int64{}
	for _, operator := range yamlOperators {
		weights[string(operator)] = operationWeight
		if operator.Signature().Parts {
			weights[string(operator)] += partsWeight
		}
	}
	return weights
}()

func (l *openList) weight(isDeclaration bool) int64 {
	head := l.head.Text
	if l.head.Kind == sexpr.Symbol {
		head = strings.ToLower(head)
	}
	switch {
	case l.length == 0 || l.head.Kind == sexpr.List || isReserved(head) || head == "feature":
		return 0
	case isDeclaration && head == "morph-form":
		return formWeight
	case isDeclaration && (head == "morph-rule" || head == "morph-grule"):
		return ruleWeight
	case isDeclaration:
		return declarationWeight
	case l.head.Kind == sexpr.String && (l.length == 1 || l.second == sexpr.List):
		return clauseWeight
	case operationWeights[head] > 0:
		return operationWeights[head]
	case l.length == 2 && l.second != sexpr.List:
		return pairWeight
	}
	return 0
}

// scanYAML goes by punctuation and by keys, since only a parser knows more.
func scanYAML(content string) fileScan {
	count := func(s string) int64 { return int64(strings.Count(content, s)) }
	keys := func(key string) int64 { return count(key+":") + count(key+`":`) }
	memory := wordWeight*(count(",")+count("- ")) + yamlKeyWeight*count(":")
	// From here on, a weight is lessened by the keys of its construct, which have been counted.
	var operations int64
	for key, operator := range yamlOperators {
		n := keys(key) - keys("-"+key) // remove-prefix is no prefix
		operations += n
		memory += n * (operationWeights[string(operator)] - yamlKeyWeight)
	}
	rules, clauses := keys("clauses"), max(keys("do"), keys("match"))
	// A name that nothing else can account for is that of a form.
	forms := max(0, keys("name")-rules-clauses-operations-keys("borrow"))
	memory += forms*(formWeight-yamlKeyWeight) + rules*(ruleWeight-2*yamlKeyWeight) + clauses*(clauseWeight-2*yamlKeyWeight)
	return fileScan{memory, yamlIncludes(content), yamldoc.CheckItems(content)}
}

// yamlIncludes returns the names of files between each key include and the next key. A name that it misses is
// counted when the loader reads that file.
func yamlIncludes(content string) (names []string) {
	inInclude := false
	for line := range strings.Lines(content) {
		line, _, _ = strings.Cut(line, "#")
		for part := range strings.SplitAfterSeq(line, ":") {
			if inInclude {
				names = appendFileNames(names, part)
			}
			if key, isKey := strings.CutSuffix(part, ":"); isKey {
				inInclude = strings.HasSuffix(strings.TrimRight(key, `"' `), "include")
			}
		}
	}
	return names
}

func appendFileNames(names []string, list string) []string {
	for item := range strings.FieldsFuncSeq(list, func(r rune) bool { return strings.ContainsRune("[]{},\"'\n", r) }) {
		name := strings.TrimPrefix(strings.TrimSpace(item), "- ")
		if slices.Contains([]string{".morph", ".yaml", ".yml"}, path.Ext(name)) {
			names = appendOnce(names, name)
		}
	}
	return names
}
