package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/gramrace/gramrace/internal/text/chart"
)

const dash = "–"

// number writes a value to so many significant digits, or a dash if there is none.
func number(v float64, digits int) string {
	if !finite(v) {
		return dash
	}
	return chart.Number(v, digits)
}

func integer(n int) string { return chart.Number(float64(n), 1) }

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return integer(n) + " " + noun
}

func pValue(p float64) string {
	if p < 0.001 {
		return "< 0.001"
	}
	return number(p, 2)
}

func list(words []string) string {
	if n := len(words); n > 1 {
		return strings.Join(words[:n-1], ", ") + " and " + words[n-1]
	}
	return strings.Join(words, "")
}

// when returns a text only if the thing that it explains is on the page.
func when(shown bool, text string) string {
	if shown {
		return text
	}
	return ""
}

func candidateList(ids []int) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = fmt.Sprint("#", id)
	}
	return strings.Join(names, " ")
}

// clip bounds what one name or output can add to the page.
func clip(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most/2]) + " … " + string(runes[len(runes)-most/2:])
	}
	return text
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func head[T any](items []T, most int) []T { return items[:min(len(items), most)] }

// spread returns at most so many items, evenly spaced, with the first and the last.
func spread[T any](items []T, most int) []T {
	if len(items) <= most {
		return items
	}
	kept := make([]T, most)
	for i := range kept {
		kept[i] = items[i*(len(items)-1)/(most-1)]
	}
	return kept
}

// omitted says what a limit has left out, if anything.
func omitted(all, shown int, what string) block {
	if all <= shown {
		return block{}
	}
	return block{Note: fmt.Sprintf("Of %s %s, %s are shown.", integer(all), what, integer(shown))}
}
