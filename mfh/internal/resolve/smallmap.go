package resolve

// A smallMap keeps its first keys in a slice, and only the rest in a Go map. That saves memory: there may be millions
// of them, most with a handful of keys.
type smallMap[K comparable, V any] struct {
	few  []pair[K, V]
	rest map[K]*V
}

type pair[K, V any] struct {
	key   K
	value *V
}

// get returns the value for a key, and adds a zero value if there is none.
func (m *smallMap[K, V]) get(key K) *V {
	const maxSearched = 16
	for _, p := range m.few {
		if p.key == key {
			return p.value
		}
	}
	value := m.rest[key]
	if value != nil {
		return value
	}
	value = new(V)
	switch {
	case len(m.few) < maxSearched:
		m.few = append(m.few, pair[K, V]{key, value})
	case m.rest == nil:
		m.rest = map[K]*V{key: value}
	default:
		m.rest[key] = value
	}
	return value
}
