package analysis

import (
	"slices"

	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
)

// A host stands for the others that the optional rules cannot tell from it. Each form gets several signatures, such
// as its cell's class with the rules' patterns that match it, and the first form with a new one is tried.

const (
	// fewForms is about how many forms are tried whatever their signatures; so, in a small lexicon, all of them.
	fewForms = 4096
	// lanes is how many parts the hosts are probed in. It is fixed, so that the result is the same on any machine.
	lanes = 4
)

// A sample is a host to try. A scout is tried with one value of each clitic, and with all only if that shows something new.
type sample struct {
	host
	isScout bool
	lane    uint8
}

type signed struct {
	signature digest
	sample
}

// A sampler chooses the hosts for one group of clitics.
type sampler struct {
	*Analyzer
	sides   []side
	clauses []*program.Clause // one for each distinct pattern
	every   uint64            // one in so many hosts is taken by chance
	seen    map[digest]bool
}

func (a *Analyzer) newSampler(group []int, s side) *sampler {
	sampler := &sampler{Analyzer: a, seen: map[digest]bool{}}
	for _, edge := range []side{front, back} {
		if s&edge != 0 {
			sampler.sides = append(sampler.sides, edge)
		}
	}
	for _, i := range group {
		for _, rule := range a.clitics[i].rules {
			for _, clause := range rule.Clauses {
				same := func(c *program.Clause) bool { return c.Pattern.Source == clause.Pattern.Source }
				if !clause.Pattern.IsEmpty() && !slices.ContainsFunc(sampler.clauses, same) {
					sampler.clauses = append(sampler.clauses, clause)
				}
			}
		}
	}
	const bytesPerForm = 16 // at the least
	for _, shard := range a.index {
		sampler.every += uint64(len(shard))
	}
	sampler.every = sampler.every/(2*bytesPerForm*fewForms) + 1
	return sampler
}

// An edge is the outermost letter of a key on one side.
type edge struct {
	side   side
	letter rune
}

func edgeOf(key []rune, s side) edge {
	switch {
	case len(key) == 0:
		return edge{side: s}
	case s == front:
		return edge{s, key[0]}
	}
	return edge{s, key[len(key)-1]}
}

// window hashes so many letters at one edge, with their marks.
func (s *spelling) window(at side, letters int) digest {
	d, letters := digest(at), min(letters, len(s.key))
	start := 0
	if at == back {
		start = len(s.key) - letters
	}
	for i := start; i < start+letters; i++ {
		d = d.add(uint64(s.key[i])<<8 | uint64(s.marks[i+1]))
	}
	return d
}

// choose returns the hosts with signatures not met before. Without depths they are the first round's; with them,
// those that differ within the depth to which clitics have been seen to reach at their edge, and a little further.
func (s *sampler) choose(depths map[edge]int) (chosen [lanes][]sample, err error) {
	err = inParallel(shards, func() func(int) []signed {
		signer := signer{sampler: s, word: s.language.NewWord(), depths: depths, met: map[digest]struct{}{}}
		return func(shard int) []signed {
			signer.found = nil
			s.index.each(shard, signer.sign)
			return signer.found
		}
	}, func(found []signed) {
		var last sample
		for i, f := range found {
			if !s.seen[f.signature] && (i == 0 || f.sample != last) {
				last, chosen[f.lane] = f.sample, append(chosen[f.lane], f.sample)
			}
			s.seen[f.signature] = true
		}
	})
	return chosen, err
}

// A signer works on one goroutine, which takes its shards in rising order.
type signer struct {
	*sampler
	word     *kernel.Word
	depths   map[edge]int
	met      map[digest]struct{}
	spelling spelling
	found    []signed
}

func (s *signer) sign(text string, hosts cursor) {
	s.alphabet.read(&s.spelling, text, false)
	for _, at := range s.sides {
		edge := edgeOf(s.spelling.key, at)
		next := sample{lane: uint8(digest(edge.letter).add(0) % lanes)}
		if s.depths == nil {
			s.signBroadly(text, at, hosts, next)
		} else if depth := s.depths[edge]; depth > 1 {
			window := s.spelling.window(at, depth+2)
			for rest := hosts; rest != ""; {
				next.host, next.isScout = rest.host(), true
				s.offer(window.add(s.Cells[next.cell].Class), next)
			}
		}
	}
}

func (s *signer) signBroadly(text string, at side, hosts cursor, next sample) {
	one, two, matched := s.spelling.window(at, 1), s.spelling.window(at, 2), s.matches(text)
	for hosts != "" {
		next.host, next.isScout = hosts.host(), false
		class := s.Cells[next.cell].Class
		s.offer(one.add(class).add(uint64(matched)), next)
		if chance := digest(next.lemma).add(0).add(uint64(next.cell)); uint64(chance)%s.every == 0 {
			s.offer(chance, next)
		}
		next.isScout = true
		s.offer(one.add(uint64(next.cell)), next)
		s.offer(two.add(s.Cells[next.cell].Clitics), next)
	}
}

func (s *signer) offer(signature digest, next sample) {
	if _, met := s.met[signature]; !met {
		s.met[signature], s.found = struct{}{}, append(s.found, signed{signature, next})
	}
}

// matches hashes which of the rules' patterns match a form.
func (s *signer) matches(text string) (matched digest) {
	if len(s.clauses) == 0 {
		return 0
	}
	inner, err := s.word.Inner("the form", text)
	if err != nil {
		return 0
	}
	s.word.Reset()
	s.word.Load(inner)
	for i, clause := range s.clauses {
		if clause.Pattern.Find(s.word, 0) {
			matched = matched.add(uint64(i))
		}
	}
	return matched
}
