package analysis

import "github.com/imorphe/morphe/internal/cache"

// Keys returns the key of each distinct form.
func (a *Analyzer) Keys() (keys []string) {
	var s spelling
	for shard := range shards {
		a.index.each(shard, func(text string, _ cursor) {
			a.alphabet.read(&s, text, false)
			keys = append(keys, string(s.key))
		})
	}
	return keys
}

// Has looks a key up.
func (a *Analyzer) Has(key string) bool {
	var d digest
	for _, letter := range key {
		d = d.add(uint64(letter))
	}
	return a.index.find(uint32(d)) != ""
}

// Sizes returns the bytes of the whole index, and of the part that leads from a key to its forms.
func (a *Analyzer) Sizes(keys int) (whole, directory int) {
	for _, shard := range a.index {
		whole, directory = whole+len(shard), directory+4<<shard[0]
	}
	return whole, directory + 8*keys
}

// MaxCachedFiles bounds a cache folder.
const MaxCachedFiles = cache.MaxFiles
