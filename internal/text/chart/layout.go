package chart

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"strings"
	"unicode"
)

const (
	fontSize       = 12
	lineHeight     = 17
	keyWidth       = 22 // of a legend's sample, with the space after it
	styledKeyWidth = 44 // of one that must show its dashes on both sides of a marker
)

// A canvas is a plot that has been laid out, and its SVG so far.
type canvas struct {
	strings.Builder
	width, height int
	x, y          *scale
	entries       []entry
}

// An entry is a key of the legend, and its place.
type entry struct {
	Series
	box  bool
	x, y float64
}

func (e entry) keyWidth() float64 {
	if e.Style > 0 {
		return styledKeyWidth
	}
	return keyWidth
}

// layOut makes the plot taller by its legend, so that plots side by side have equal frames.
func (p Plot) layOut() *canvas {
	xs, ys := p.extent()
	c := &canvas{width: cmp.Or(p.Width, 460), height: cmp.Or(p.Height, 300), x: p.X.fit(xs), y: p.Y.fit(ys)}
	c.y.Reverse = c.y.Reverse != (len(p.Y.Names) > 0)
	c.y.from, c.y.to = float64(c.height)-24, 9
	if p.X.Label != "" {
		c.y.from -= lineHeight + 2
	}
	c.y.mark(int(c.y.from-c.y.to) / 42)
	for i, t := range c.y.ticks {
		c.y.ticks[i].text = shorten(t.text, float64(c.width)*0.36)
	}
	c.x.from, c.x.to = widest(c.y.ticks)+11, float64(c.width)-12-p.endLabelRoom()
	if p.Y.Label != "" {
		c.x.from += lineHeight + 3
	}
	c.markX()
	c.placeLegend(p)
	return c
}

func (c *canvas) markX() {
	room := c.x.to - c.x.from
	for count := int(room) / 55; ; count-- {
		c.x.mark(max(count, 2))
		if count <= 2 || (widest(c.x.ticks)+14)*float64(len(c.x.ticks)) <= room {
			break
		}
	}
	if names := len(c.x.Names); names > 0 {
		for i, t := range c.x.ticks {
			c.x.ticks[i].text = shorten(t.text, room/float64(names)-4)
		}
	} else if n := len(c.x.ticks); n > 0 {
		last := c.x.ticks[n-1]
		c.x.to -= max(c.x.at(last.value)+textWidth(last.text)/2+1-float64(c.width), 0)
	}
}

func (c *canvas) placeLegend(p Plot) {
	for _, k := range p.Keys {
		c.entries = append(c.entries, entry{Series: Series{Name: k.Name, Colour: k.Colour}, box: true})
	}
	for _, s := range p.Series {
		if s.Name != "" && len(s.Points) > 0 {
			c.entries = append(c.entries, entry{Series: s})
		}
	}
	left := min(c.x.from, 48, float64(c.width)/14)
	x, y := left, float64(c.height)+9
	for i := range c.entries {
		e := &c.entries[i]
		e.Name = shorten(e.Name, float64(c.width)-left-e.keyWidth())
		width := e.keyWidth() + textWidth(e.Name)
		if x > left && x+width > float64(c.width) {
			x, y = left, y+lineHeight
		}
		e.x, e.y = x, y
		x += width + 10
		if e.Name == "" {
			x = e.x + 13
		}
		c.height = int(y) + 10
	}
}

func (c *canvas) grid() {
	var d path
	if len(c.y.Names) == 0 {
		for _, t := range c.y.ticks {
			d.segment(c.x.from, c.y.at(t.value), c.x.to, c.y.at(t.value))
		}
	} else if len(c.x.Names) == 0 {
		for _, t := range c.x.ticks {
			d.segment(c.x.at(t.value), c.y.from, c.x.at(t.value), c.y.to)
		}
	}
	fmt.Fprintf(c, `<path d="%s" stroke="%s"/>`, d.String(), Faint)
}

func (c *canvas) axes() {
	var d path
	d.segment(c.x.from, c.y.from, c.x.to, c.y.from)
	d.segment(c.x.from, c.y.from, c.x.from, c.y.to)
	c.WriteString(`<g text-anchor="end">`)
	for _, t := range c.y.ticks {
		d.segment(c.x.from-4, c.y.at(t.value), c.x.from, c.y.at(t.value))
		c.text(c.x.from-7, c.y.at(t.value)+4, t.text)
	}
	c.WriteString(`</g><g text-anchor="middle">`)
	for _, t := range c.x.ticks {
		d.segment(c.x.at(t.value), c.y.from, c.x.at(t.value), c.y.from+4)
		c.text(c.x.at(t.value), c.y.from+18, t.text)
	}
	if label := shorten(c.x.Label, float64(c.width)); label != "" {
		c.text(min((c.x.from+c.x.to)/2, float64(c.width)-textWidth(label)/2), c.y.from+20+lineHeight, label)
	}
	if label := shorten(c.y.Label, c.y.from+24); label != "" {
		fmt.Fprintf(c, `<text transform="translate(12 %s)rotate(-90)">%s</text>`,
			pixel(max((c.y.from+c.y.to)/2, textWidth(label)/2)), escape(label))
	}
	fmt.Fprintf(c, `</g><path d="%s" stroke="%s"/>`, d.String(), Grey)
}

func (c *canvas) legend() {
	for _, e := range c.entries {
		e.Opacity = 0
		switch {
		case e.box:
			fmt.Fprintf(c, `<path d="M%s %sh12v12h-12z" fill="%s"/>`, pixel(e.x+5), pixel(e.y-6), escape(string(e.Colour)))
		case e.Kind == Dots || e.Kind == Diamonds || e.Kind == Crosses:
			e.Size = max(e.Size, 6)
			c.marks(e.Series, []Point{{e.x + 11, e.y}})
		default:
			length := e.keyWidth() - 5
			c.line(e.Series, []Point{{e.x, e.y}, {e.x + length, e.y}})
			c.styleMarks(e.Series, []Point{{e.x + length/2, e.y}})
		}
		if e.Name != "" {
			c.text(e.x+e.keyWidth(), e.y+4, e.Name)
		}
	}
}

func (c *canvas) labels(labels []Label) {
	for _, l := range labels {
		if p := c.place(l.At); p.finite() {
			text := shorten(l.Text, 118)
			width := textWidth(text) + 4
			fmt.Fprintf(c, `<rect x="%s" y="%s" width="%s" height="15" rx="3" fill="%s" opacity="0.85"/><g text-anchor="middle">`,
				pixel(p.X-width/2), pixel(p.Y-7.5), pixel(width), Paper)
			c.text(p.X, p.Y+4, text)
			c.WriteString("</g>")
		}
	}
}

func (c *canvas) text(x, y float64, text string) {
	fmt.Fprintf(c, `<text x="%s" y="%s">%s</text>`, pixel(x), pixel(y), escape(text))
}

// escape also replaces the characters that XML forbids.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text))
}

// textWidth estimates generously, since the reader's font is not known.
func textWidth(text string) (width float64) {
	for _, r := range text {
		switch {
		case strings.ContainsRune(" .,:;'|()[]/-fijlrtI", r):
			width += 0.37
		case strings.ContainsRune("mwMW%@<>=+−", r) || r > 0x2000:
			width++
		case unicode.IsUpper(r):
			width += 0.73
		default:
			width += 0.64
		}
	}
	return width * fontSize
}

func widest(ticks []tick) (width float64) {
	for _, t := range ticks {
		width = math.Max(width, textWidth(t.text))
	}
	return width
}

// shorten cuts out the middle, since names often differ at their ends.
func shorten(text string, width float64) string {
	runes := []rune(text)
	for keep := min(len(runes)-1, int(width/4)); keep > 0 && textWidth(text) > width; keep-- {
		text = string(runes[:(keep+1)/2]) + "…" + string(runes[len(runes)-keep/2:])
	}
	return text
}
