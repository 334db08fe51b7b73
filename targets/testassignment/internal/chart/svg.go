package chart

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

// Sizes in the picture's units.
const (
	margin      = 24.0
	deskHeight  = 56.0
	deskGap     = 6.0
	labelSize   = 12.0
	entryWidth  = 140.0
	entryHeight = 36.0
	// characterWidth is generous for a sans-serif font, as a share of its size.
	characterWidth = 0.6
)

// SVG returns the whole room as one picture.
func (c *Chart) SVG() string { return xml.Header + c.wholeRoom() }

func (c *Chart) wholeRoom() string { return c.picture(c.summary(), c.desks, c.marks, c.front) }

type canvas struct{ strings.Builder }

func (v *canvas) printf(format string, args ...any) { fmt.Fprintf(v, format+"\n", args...) }

func escape(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder does not fail
	return out.String()
}

// text shrinks the font if the text would be wider than room.
func (v *canvas) text(x, y, size, room float64, style, text string) {
	size = min(size, room/(characterWidth*float64(max(1, uniseg.StringWidth(text)))))
	v.printf(`<text x="%.1f" y="%.1f" font-size="%.1f" %s>%s</text>`, x, y, size, style, escape(text))
}

// pitch is the width of a desk with its gap, enough for most labels.
func (c *Chart) pitch() float64 {
	if c.wraps {
		return namedPitch
	}
	longest := 0
	for _, desk := range c.desks {
		longest = max(longest, uniseg.StringWidth(desk.text))
	}
	return min(max(float64(longest)*labelSize*characterWidth+2*deskGap, 62), 112)
}

// depth is the height of a desk with its gap.
func (c *Chart) depth() float64 {
	if c.wraps {
		return namedDepth
	}
	return deskHeight
}

func (c *Chart) picture(subtitle string, desks, marks []item, front *floor.Front) string {
	pitch, depth, far := c.pitch(), c.depth(), extent(desks, marks)
	floorWidth, floorHeight := (far.X+1)*pitch, (far.Y+1)*depth
	before, after := spaceFor(front)
	roomWidth, roomHeight := before.X+floorWidth+after.X, before.Y+floorHeight+after.Y
	// The heading and legend grow with the room, to stay legible on one page.
	scale := max(1, roomWidth/1000, roomHeight/1000)
	inner := max(roomWidth/scale, 3*entryWidth)
	const heading = 64.0

	var body canvas
	body.text(0, 20, 24, inner, `font-weight="bold"`, shorten(c.title, 100))
	body.text(0, 44, 15, inner, `fill="#444"`, cmp.Or(c.warning, subtitle))
	body.printf(`<g transform="translate(%.1f %.1f) scale(%.5f)" text-anchor="middle">`, (inner-roomWidth/scale)/2+before.X/scale, heading+before.Y/scale, 1/scale)
	if front != nil {
		body.drawFront(*front, floorWidth, floorHeight)
	}
	for _, desk := range desks {
		if c.wraps {
			body.namedDesk(desk.X*pitch+deskGap/2, desk.Y*depth, desk)
		} else {
			body.desk(desk.X*pitch+deskGap/2, desk.Y*depth, pitch-deskGap, desk)
		}
	}
	for _, mark := range marks {
		body.text((mark.X+0.5)*pitch, (mark.Y+0.53)*depth, 15, freeWidth(mark, desks, marks)*pitch, `fill="#444" font-style="italic"`, mark.text)
	}
	body.printf(`</g>`)
	bottom := c.drawLegend(&body, heading+roomHeight/scale+12, inner)

	var v canvas
	width, height := inner+2*margin, bottom+2*margin
	v.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0f %.0f" role="img" font-family="Helvetica, Arial, sans-serif">`,
		width, height, width, height)
	v.printf(`<title>%s</title>`, escape(c.title+": "+subtitle))
	v.printf(`<style>@media print { svg:root { width: 100%%; height: 100%% } }</style>`)
	v.printf(`<rect width="%.0f" height="%.0f" fill="#fff"/>`, width, height)
	v.printf(`<g transform="translate(%.0f %.0f)">`+"\n%s</g>\n</svg>", margin, margin, body.String())
	return v.String()
}

// freeWidth is how many desks wide a landmark's text may be.
func freeWidth(mark item, desks, marks []item) float64 {
	far := extent(desks, marks)
	half := min(mark.X, far.X-mark.X) + 0.8
	for _, others := range [][]item{desks, marks} {
		for _, other := range others {
			if other.Y == mark.Y && other.X != mark.X {
				half = min(half, max(other.X-mark.X, mark.X-other.X)-0.5)
			}
		}
	}
	return 2 * half
}

func shorten(text string, width int) string {
	if uniseg.StringWidth(text) <= width {
		return text
	}
	return clip(text, width-1) + "…"
}

// box draws a test's shape, and returns the colour of text on it.
func (v *canvas) box(x, y, width, height float64, test int) (ink string) {
	style, ink := `fill="#fff" stroke="#777" stroke-dasharray="4 3"`, `fill="#666"`
	if test > 0 {
		style, ink = fmt.Sprintf(`fill="%s" stroke="#222"`, colourOf(test).fill), `fill="#000"`
		if colourOf(test).dark {
			ink = `fill="#fff"`
		}
	}
	v.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="5" %s/>`, x, y, width, height, style)
	return ink
}

func (v *canvas) desk(x, y, width float64, desk item) {
	ink := v.box(x, y, width, deskHeight-deskGap, desk.test)
	if desk.test != 0 {
		v.text(x+width/2, y+28, 28, width, ink+` font-weight="bold"`, symbol(desk.test))
	}
	v.text(x+width/2, y+44, labelSize, width-4, ink, desk.text)
}

// drawLegend returns where the legend ends.
func (c *Chart) drawLegend(v *canvas, top, width float64) (bottom float64) {
	v.printf(`<path d="M0 %.1fh%.1f" stroke="#bbb"/>`, top, width)
	v.text(0, top+24, 15, width, `font-weight="bold"`, "To print for the whole room")
	perRow := int(width / entryWidth)
	for i, test := range c.legend() {
		x, y := float64(i%perRow)*entryWidth, top+36+float64(i/perRow)*entryHeight
		ink := v.box(x, y, 34, 28, test)
		if test > 0 {
			v.text(x+17, y+20, 17, 30, ink+` font-weight="bold" text-anchor="middle"`, symbol(test))
		}
		v.text(x+42, y+19, 15, entryWidth-46, `fill="#000"`, c.entry(test))
		bottom = y + 28
	}
	return bottom
}
