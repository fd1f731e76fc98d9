package analysis

// Most words of a text have come before, so what was found for them is remembered. Each operation takes constant time.

// mostRemembered bounds a memo, in about the size of one reading.
const mostRemembered = 100_000

// A Memo remembers values by key. When it is full, it forgets those that have not been used since it last was, so its
// size is bounded and the frequent ones stay.
type Memo[K comparable, V any] struct {
	recent, older map[K]memoEntry[K, V]
	size          int
}

type memoEntry[K comparable, V any] struct {
	key   K // the memo's own copy
	value V
	size  int
}

// Find returns the value for a key, if it is remembered.
func (m *Memo[K, V]) Find(key K) (V, bool) {
	entry, ok := m.recent[key]
	if !ok {
		entry, ok = m.older[key]
		if ok {
			m.Add(entry.key, entry.value, entry.size)
		}
	}
	return entry.value, ok
}

// Add remembers a value of some size. The key is kept, so it should not be part of a long text.
func (m *Memo[K, V]) Add(key K, value V, size int) {
	if m.recent == nil || m.size > mostRemembered {
		m.recent, m.older, m.size = map[K]memoEntry[K, V]{}, m.recent, 0
	}
	m.recent[key] = memoEntry[K, V]{key, value, size}
	m.size += size
}

// recentWords tells, mostly rightly, whether a word has come before. A list of distinct words then fills no memo.
type recentWords [1 << 15]uint16

// note reports whether the word was noted before.
func (r *recentWords) note(word string) bool {
	hash := uint32(2166136261) // FNV-1a
	for i := range len(word) {
		hash = (hash ^ uint32(word[i])) * 16777619
	}
	slot, mark := &r[hash%uint32(len(r))], uint16(hash>>16)
	isKnown := *slot == mark
	*slot = mark
	return isKnown
}
