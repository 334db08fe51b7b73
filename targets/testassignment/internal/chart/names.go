package chart

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

// Sizes of a desk with a name on it, in the picture's units.
const (
	namedPitch, namedDepth = 124.0, 100.0
	bandHeight             = 30.0 // of the strip with the test and the seat
	nameSize, lineSpacing  = 17.0, 1.2
	// longestPlainLabel is the most characters that are legible in one line on a plain desk.
	longestPlainLabel = 18
)

// Sitter is a student at a desk.
type Sitter struct {
	Desk int
	Name string
	// Seat is what the desk is called.
	Seat string
}

// Seat puts names on the desks, and marks the front of the room with a bar. The page
// then lists the students in the order given.
func (c *Chart) Seat(sitters []Sitter, front floor.Front) {
	c.sitters, c.front = sitters, &front
	c.wraps = c.wraps || len(sitters) > 0
	for _, s := range sitters {
		c.desks[s.Desk].name, c.desks[s.Desk].text = s.Name, s.Seat
	}
	c.marks = slices.DeleteFunc(c.marks, func(mark item) bool { return mark.text == front.Text })
	closeUp(func(p *floor.Point) *float64 { return &p.X }, c.desks, c.marks)
	closeUp(func(p *floor.Point) *float64 { return &p.Y }, c.desks, c.marks)
}

// closeUp moves the items to start at 0 along an axis, and narrows the aisles, which leaves more of the sheet to the names.
func closeUp(axis func(*floor.Point) *float64, groups ...[]item) {
	const aisleShare = 0.4
	var values []*float64
	for _, items := range groups {
		for i := range items {
			values = append(values, axis(&items[i].Point))
		}
	}
	slices.SortFunc(values, func(a, b *float64) int { return cmp.Compare(*a, *b) })
	previous, at := *values[0], 0.0
	for _, value := range values {
		gap := *value - previous
		previous, at = *value, at+min(gap, 1+(gap-1)*aisleShare)
		*value = at
	}
}

func isLong(desk item) bool { return uniseg.StringWidth(desk.text) > longestPlainLabel }

// namedDesk draws a desk with its test and seat in a band, and the name below.
func (v *canvas) namedDesk(x, y float64, desk item) {
	const width, height, padding = namedPitch - deskGap, namedDepth - deskGap, 4.0
	name, seat, ink := desk.name, desk.text, `fill="#666"`
	if name == "" && (desk.isStudent || emWidth(seat) > 6) {
		name, seat = seat, ""
	}
	v.printf(`<g><title>%s</title>`, escape(name))
	if desk.test > 0 {
		v.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="5" fill="#fff" stroke="#222"/>`, x, y, width, height)
		ink = v.box(x, y, width, bandHeight, desk.test)
	} else {
		v.box(x, y, width, height, desk.test)
	}
	if desk.test != 0 {
		v.text(x+20, y+24, 25, 36, ink+` font-weight="bold"`, symbol(desk.test))
	}
	v.wrapped(x+38, y+1, width-38-padding, bandHeight-2, 14, ink, seat)
	v.wrapped(x+padding, y+bandHeight+2, width-2*padding, height-bandHeight-4, nameSize, `fill="#000"`, name)
	v.printf(`</g>`)
}

// wrapped centres a text in a rectangle, in as many lines and as small a font as it needs.
func (v *canvas) wrapped(x, y, width, height, size float64, style, text string) {
	const shrink, smallestForWholeWords = 0.94, 10.0
	lines, isWhole := wrap(text, width/size)
	for float64(len(lines))*size*lineSpacing > height || !isWhole && size > smallestForWholeWords {
		size *= shrink
		lines, isWhole = wrap(text, width/size)
	}
	top := y + (height-float64(len(lines))*size*lineSpacing)/2
	for i, line := range lines {
		v.printf(`<text x="%.1f" y="%.1f" font-size="%.1f" %s>%s</text>`, x+width/2, top+size*(lineSpacing*float64(i)+0.95), size, style, escape(line))
	}
}

// wrap breaks a text into lines of a width in ems, where Unicode allows a break. It
// reports whether that was enough, or a word had to be broken too.
func wrap(text string, width float64) (lines []string, isWhole bool) {
	line, isWhole := "", true
	add := func(piece string) {
		if line != "" && emWidth(strings.TrimSpace(line+piece)) > width {
			lines, line = append(lines, strings.TrimSpace(line)), ""
		}
		line += piece
	}
	for state := -1; text != ""; {
		var word string
		word, text, _, state = uniseg.FirstLineSegmentInString(text, state)
		if emWidth(strings.TrimSpace(word)) <= width {
			add(word)
			continue
		}
		isWhole = false
		if line != "" {
			lines, line = append(lines, strings.TrimSpace(line)), ""
		}
		for letters := uniseg.NewGraphemes(word); letters.Next(); {
			add(letters.Str())
		}
	}
	if line != "" {
		lines = append(lines, strings.TrimSpace(line))
	}
	return lines, isWhole
}

// emWidth estimates a text's width from above, since the reader's font is not known.
func emWidth(text string) (width float64) {
	for _, r := range text {
		switch {
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case strings.ContainsRune(" ijlI.,'!|:;", r):
			width += 0.3
		case strings.ContainsRune("frt-()/", r):
			width += 0.4
		case strings.ContainsRune("mwMW@%æœÆŒЖШЩЮМФЫжшщюмфы", r):
			width += 1.05
		case unicode.IsUpper(r):
			width += 0.8
		case r < unicode.MaxASCII || unicode.Is(unicode.Latin, r):
			width += 0.62
		case unicode.In(r, unicode.Greek, unicode.Cyrillic, unicode.Hebrew, unicode.Arabic, unicode.Devanagari, unicode.Thai):
			width += 0.7
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			width += 1.05
		default:
			width += 1.3
		}
	}
	return width
}

// frontDepth is the room that the bar for the front takes, with its gap.
const frontDepth = 40.0

// spaceFor returns what the bar adds to the left and top of the room, and to its right and bottom.
func spaceFor(front *floor.Front) (before, after floor.Point) {
	switch {
	case front == nil:
	case front.Side == floor.Top:
		before.Y = frontDepth
	case front.Side == floor.Left:
		before.X = frontDepth
	case front.Side == floor.Bottom:
		after.Y = frontDepth
	default:
		after.X = frontDepth
	}
	return before, after
}

// drawFront draws a bar along one side of a room of the given size, outside it.
func (v *canvas) drawFront(front floor.Front, width, height float64) {
	const thickness = 28.0
	x, y, length, turn := width/2, thickness/2-frontDepth, width, 0
	switch front.Side {
	case floor.Top:
	case floor.Bottom:
		y = height + frontDepth - thickness/2 - deskGap
	case floor.Left:
		x, y, length, turn = thickness/2-frontDepth, height/2, height, -90
	case floor.Right:
		x, y, length, turn = width+frontDepth-thickness/2, height/2, height, 90
	}
	v.printf(`<g transform="translate(%.1f %.1f) rotate(%d)">`, x, y, turn)
	v.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="#eee" stroke="#222" stroke-width="2"/>`, deskGap/2-length/2, -thickness/2, length-deskGap, thickness)
	v.text(0, 6, 18, length-deskGap, `font-weight="bold"`, front.Text)
	v.printf(`</g>`)
}

const listStyle = `<style>
section { font: 15px/1.3 Helvetica, Arial, sans-serif; max-width: 44rem; margin: 0 auto; padding: 0 1rem 1rem }
h1 { font-size: 1.4em; overflow-wrap: anywhere }
table { border-collapse: collapse; width: 100% }
th, td { padding: .25em .5em; text-align: left; border-bottom: 1px solid #bbb }
td { overflow-wrap: anywhere }
td + td { min-width: 3em }
td:last-child { font-weight: bold }
tr { break-inside: avoid }
@page list { size: A4 portrait; margin: 15mm }
@media print { section { page: list; break-before: page; font-size: 11pt; padding: 0 } }
</style>
`

// listByName returns the part of the page in which a student looks up a seat.
func (c *Chart) listByName() string {
	if len(c.sitters) == 0 {
		return ""
	}
	var out strings.Builder
	fmt.Fprintf(&out, "<section>\n<h1><bdi>%s</bdi>: list by name</h1>\n<table>\n<thead><tr><th>Name</th><th>Seat</th><th>Test</th></tr></thead>\n", html.EscapeString(c.title))
	for _, s := range c.sitters {
		fmt.Fprintf(&out, "<tr><td><bdi>%s</bdi></td><td>%s</td><td>%s</td></tr>\n", html.EscapeString(s.Name), html.EscapeString(s.Seat), symbol(c.desks[s.Desk].test))
	}
	return out.String() + "</table>\n</section>\n"
}
