package grid

import (
	"cmp"
	"slices"
	"strings"
)

func without(features, others []int) []int {
	return slices.DeleteFunc(slices.Clone(features), func(f int) bool { return slices.Contains(others, f) })
}

// varying returns those of the features in which the cells differ.
func varying(cells []*Cell, features []int) []int {
	return slices.DeleteFunc(slices.Clone(features), func(f int) bool {
		return !slices.ContainsFunc(cells, func(c *Cell) bool { return c.values[f] != cells[0].values[f] })
	})
}

// present returns those of the features that some cell has.
func present(cells []*Cell, features []int) []int {
	return slices.DeleteFunc(slices.Clone(features), func(f int) bool {
		return !slices.ContainsFunc(cells, func(c *Cell) bool { return c.values[f] != "" })
	})
}

func (c *Cell) key(features []int) string {
	var key strings.Builder
	for _, f := range features {
		key.WriteString(c.values[f])
		key.WriteByte(0xFF)
	}
	return key.String()
}

// gather groups the items that have one key, in the order in which the keys first come.
func gather[T any](items []T, key func(T) string) [][]T {
	var groups [][]T
	index := map[string]int{}
	for _, item := range items {
		k := key(item)
		if _, seen := index[k]; !seen {
			index[k] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return groups
}

// groupBy groups the cells that agree in the features, keeping together the groups that agree in the first ones.
func groupBy(cells []*Cell, features []int) [][]*Cell {
	if len(features) == 0 {
		return [][]*Cell{cells}
	}
	var groups [][]*Cell
	for _, group := range gather(cells, func(c *Cell) string { return c.values[features[0]] }) {
		groups = append(groups, groupBy(group, features[1:])...)
	}
	return groups
}

// outermostFirst orders features as the hierarchy nests them: an outer one is in more of the cells, and changes less
// often from one cell to the next.
func outermostFirst(cells []*Cell, features []int) []int {
	missing, changes := map[int]int{}, map[int]int{}
	for _, f := range features {
		for i, c := range cells {
			if c.values[f] == "" {
				missing[f]++
			}
			if i > 0 && c.values[f] != cells[i-1].values[f] {
				changes[f]++
			}
		}
	}
	return slices.SortedStableFunc(slices.Values(features), func(a, b int) int {
		return cmp.Or(missing[a]-missing[b], changes[a]-changes[b])
	})
}
