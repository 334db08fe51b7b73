package chart

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// The most of a room that fits on a sheet of A4 with legible labels.
const sheetWidth, sheetHeight = 1700.0, 1150.0

const page = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<link rel="icon" href="data:,">
<style>
@page { size: %s; margin: 10mm }
body { margin: 0; background: #fff }
svg { display: block; margin: 0 auto; max-width: 100%%; height: auto }
@media print { svg { width: 100%%; height: 99vh } svg + svg { break-before: page } }
</style>
%s</head>
<body>
%s</body>
</html>
`

// HTML returns a page to print: the room on one sheet and, for a hall, its
// parts enlarged on further sheets. The list of students follows, if they are seated by name.
func (c *Chart) HTML() string {
	far := extent(c.desks, c.marks)
	width, height := (far.X+1)*c.pitch(), (far.Y+1)*c.depth()
	orientation, across, down := "landscape", sheetWidth, sheetHeight
	if height+200 > width {
		orientation, across, down = "portrait", sheetHeight, sheetWidth
	}
	var pictures strings.Builder
	pictures.WriteString(c.wholeRoom())
	if width > across || height > down {
		c.enlarge(&pictures, math.Ceil(width/across), math.Ceil(height/down))
	}
	if c.front == nil {
		return fmt.Sprintf(page, escape(c.title), orientation, "", pictures.String())
	}
	return fmt.Sprintf(page, escape(c.title), "A4 "+orientation, listStyle, pictures.String()+c.listByName())
}

// enlarge cuts the room into equal parts, and draws those that have desks.
func (c *Chart) enlarge(out *strings.Builder, columns, rows float64) {
	type position struct{ row, column float64 }
	far := extent(c.desks, c.marks)
	width, height := math.Ceil((far.X+1)/columns), math.Ceil((far.Y+1)/rows)
	cut := func(items []item) map[position][]item {
		parts := map[position][]item{}
		for _, it := range items {
			at := position{math.Floor(it.Y / height), math.Floor(it.X / width)}
			it.X, it.Y = it.X-at.column*width, it.Y-at.row*height
			parts[at] = append(parts[at], it)
		}
		return parts
	}
	desks, marks := cut(c.desks), cut(c.marks)
	inOrder := func(a, b position) int { return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column)) }
	for _, at := range slices.SortedFunc(maps.Keys(desks), inOrder) {
		subtitle := fmt.Sprintf("Part %.0f of %.0f from the top, %.0f of %.0f from the left", at.row+1, rows, at.column+1, columns)
		out.WriteString(c.picture(subtitle, desks[at], marks[at], nil))
	}
}
