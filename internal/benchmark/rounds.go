package main

// A shared machine's speed varies from second to second. So the tools that are compared take turns, a ratio is taken
// within each round, and what is printed is the median of the rounds, with the least and the greatest.

import (
	"fmt"
	"slices"
)

// A measurement gives one figure each time it is taken.
type measurement struct {
	name string
	take func() float64
}

// inRounds prints a table of measurements, and of their ratios to the first.
func (b *bench) inRounds(heading, format string, all ...measurement) {
	figures, ratios := make([][]float64, len(all)), make([][]float64, len(all))
	for round := range *rounds {
		for i, m := range all {
			figures[i] = append(figures[i], m.take())
			ratios[i] = append(ratios[i], figures[i][round]/figures[0][round])
		}
	}
	b.report("\n| | %s | × the first |\n| --- | ---: | ---: |", heading)
	for i, m := range all {
		b.report("| %s | %s | %.1f (%.1f to %.1f) |", m.name, fmt.Sprintf(format, median(figures[i])),
			median(ratios[i]), slices.Min(ratios[i]), slices.Max(ratios[i]))
	}
}

func median(figures []float64) float64 {
	return slices.Sorted(slices.Values(figures))[len(figures)/2]
}

// rateOf measures how many of so many things a script does in a second.
func (b *bench) rateOf(name string, count int, script string) measurement {
	return measurement{name, func() float64 { return float64(count) / b.shell(script) }}
}

// medianSeconds runs a script once for each round.
func (b *bench) medianSeconds(script string) float64 {
	var seconds []float64
	for range *rounds {
		seconds = append(seconds, b.shell(script))
	}
	return median(seconds)
}
