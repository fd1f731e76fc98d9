package analysis

import "github.com/imorphe/morphe/rules"

// A host stands for the others that the optional rules cannot tell from it. Each form gets several signatures, such
// as its cell's class with the rules' patterns that match it, and the first form with a new one is tried.

const (
	// fewForms is about the size of a lexicon whose forms are all tried. In a larger one, some are tried by chance.
	fewForms = 4096
	// lanes is how many parts the hosts are probed in. It is fixed, so that the result is the same on any machine.
	lanes = 4
)

// A sample is a host to try. A scout is tried with one value of each clitic, and with all only if that shows something new.
type sample struct {
	host
	clitics uint64 // a bit for each for whose sake it was chosen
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
	atSide   [both]uint64 // a bit for each clitic that works there
	patterns patterns
	every    uint64 // one in so many hosts is taken by chance
	seen     map[digest]bool
}

func (a *Analyzer) newSampler(group []int) *sampler {
	sampler := &sampler{Analyzer: a, patterns: a.patternsOf(group), seen: map[digest]bool{}}
	for _, i := range group {
		for _, at := range []side{front, back} {
			if a.clitics[i].side&at != 0 {
				sampler.atSide[at] |= 1 << i
			}
		}
	}
	const bytesPerForm = 32
	for _, shard := range a.index {
		sampler.every += uint64(len(shard))
	}
	if sampler.every = sampler.every/(bytesPerForm*fewForms) + 1; sampler.every > 1 {
		sampler.every *= 4
	}
	return sampler
}

// An edge is the outermost letter of a key on one side.
type edge struct {
	side   side
	letter rune
}

// A reach is how many letters some clitics have been seen to replace at an edge, if that is more than one.
type reach struct {
	depth   int
	clitics uint64
}

func (r reach) with(o reach) reach { return reach{max(r.depth, o.depth), r.clitics | o.clitics} }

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
		d = d.add(uint64(s.key[i])<<16 | uint64(s.marks[i+1]))
	}
	return d
}

// choose returns the hosts with signatures not met before. Without depths they are the first round's; with them,
// those that differ within the depth to which clitics have been seen to reach at their edge, and a little further.
func (s *sampler) choose(depths map[edge]reach) (chosen [lanes][]sample, err error) {
	err = inParallel(shards, func() func(int) []signed {
		signer := signer{sampler: s, word: s.engine.NewInterpreter(rules.Options{}), underlying: s.newUnderlying(), depths: depths, met: make([]digest, 1<<16)}
		return func(shard int) []signed {
			signer.found = nil
			s.index.each(shard, signer.sign)
			return signer.found
		}
	}, func(found []signed) {
		for _, f := range found {
			if s.seen[f.signature] {
				continue
			}
			s.seen[f.signature] = true
			lane := chosen[f.lane]
			if n := len(lane); n == 0 || lane[n-1].host != f.host || lane[n-1].clitics != f.clitics || lane[n-1].isScout && !f.isScout {
				chosen[f.lane] = append(lane, f.sample)
			}
		}
	})
	return chosen, err
}

// A signer works on one goroutine, which takes its shards in rising order.
type signer struct {
	*sampler
	word       *rules.Interpreter
	depths     map[edge]reach
	met        []digest // recent signatures, which spare most of the work of passing them on
	underlying *underlying
	spelling   spelling
	found      []signed
}

func (s *signer) sign(text string, hosts cursor) {
	s.alphabet.read(&s.spelling, text, false)
	var matched digest
	if s.depths == nil {
		matched = s.patterns.matching(s.word, text)
	}
	for at := front; at <= back; at++ {
		if s.atSide[at] == 0 {
			continue
		}
		edge := edgeOf(s.spelling.key, at)
		outermost := digest(edge.letter).add(uint64(at))
		next := sample{clitics: s.atSide[at], lane: uint8(outermost % lanes)}
		if s.depths == nil {
			s.signBroadly(at, outermost.add(uint64(matched)), hosts, next)
		} else if r := s.depths[edge]; r.depth > 0 {
			// An optional rule's own conditions have been sampled. A later rule's may lie a little further in.
			replaced, further := s.spelling.window(at, r.depth), s.spelling.window(at, r.depth+2)
			for rest := hosts; rest != ""; {
				next.host, next.isScout, next.clitics = rest.host(), true, r.clitics
				c, window := &s.Cells[next.cell], replaced
				if c.Reworked {
					window = further
				}
				s.offer(window.add(r.clitics).add(c.Class), next)
			}
		}
	}
}

func (s *signer) signBroadly(at side, outermost digest, hosts cursor, next sample) {
	one, two := s.spelling.window(at, 1), s.spelling.window(at, 2)
	for hosts != "" {
		next.host, next.isScout = hosts.host(), false
		s.offer(outermost.add(s.Cells[next.cell].Class), next)
		if chance := digest(next.lemma).add(uint64(at)).add(uint64(next.cell)); uint64(chance)%s.every == 0 {
			s.offer(chance, next)
		}
		next.isScout = true
		s.offer(one.add(uint64(next.cell)), next)
		s.offer(two.add(s.Cells[next.cell].Clitics), next)
		if c := &s.Cells[next.cell]; c.Reworked {
			s.offer(two.add(c.Class).add(uint64(s.underlying.window(s.lemmas[next.lemma], c, at))), next)
		}
	}
}

func (s *signer) offer(signature digest, next sample) {
	if met := &s.met[uint16(signature)]; *met != signature {
		*met, s.found = signature, append(s.found, signed{signature, next})
	}
}
