package resolve

// A table is a map that costs little while it is small. There may be millions, most with a handful of keys.
type table[K comparable, V any] struct {
	few  []pair[K, V]
	rest map[K]*V
}

type pair[K, V any] struct {
	key   K
	value *V
}

// at returns the value for a key, which starts as zero.
func (t *table[K, V]) at(key K) *V {
	const mostSearched = 16
	for _, p := range t.few {
		if p.key == key {
			return p.value
		}
	}
	value := t.rest[key]
	if value != nil {
		return value
	}
	switch value = new(V); {
	case len(t.few) < mostSearched:
		t.few = append(t.few, pair[K, V]{key, value})
	case t.rest == nil:
		t.rest = map[K]*V{key: value}
	default:
		t.rest[key] = value
	}
	return value
}
