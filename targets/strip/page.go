package strip

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"strconv"
	"strings"
)

//go:embed page.html
var pageTemplate string

// page is what page.html shows.
type page struct {
	Title          string
	Summary        []string
	Unit           string
	Steps          int
	Colours        []pageColour
	OpenEnd, Above template.HTML
	Stages         []stage
	Types          []typeRow
}

type pageColour struct{ Front, Top, Side string }

// stage is some steps that share a picture.
type stage struct {
	First, Last int
	Picture     template.HTML
	Rows        []stepRow
}

type stepRow struct {
	Step                      int
	Name, Size, Pose, Warning string
	Left, Back, Floor         string
}

type typeRow struct {
	Name, Size    string
	Colour, Count int
}

// writePage writes a page that steps through the loading, and prints as a list with pictures.
func (c *cargo) writePage(w io.Writer, boxes Packing) error {
	order := boxes.loadingOrder()
	inOrder := make(Packing, len(order))
	for i, s := range order {
		inOrder[i] = boxes[s.box]
	}
	view := c.newScene(inOrder)
	p := page{Title: c.title, Summary: c.summary(boxes, order), Unit: c.unit, Steps: len(order), OpenEnd: view.fromOpenEnd(), Above: view.fromAbove()}
	if verdict := c.Check(c.solution(boxes)); !verdict.Feasible {
		p.Summary = []string{"Not a valid plan: " + verdict.Violations[0]}
	}
	for kind := range palette {
		p.Colours = append(p.Colours, pageColour{Front: shade(kind, 1), Top: shade(kind, 1.12), Side: shade(kind, 0.78)})
	}
	for kind, t := range c.types {
		if t.count > 0 {
			p.Types = append(p.Types, typeRow{Name: t.title(), Size: c.decimals.sides(t.sides), Colour: kind % len(palette), Count: t.count})
		}
	}
	kinds := c.kinds()
	for first := 0; first < len(order); {
		end := view.stageEnd(first)
		s := stage{First: first + 1, Last: end, Picture: view.stage(first, end)}
		for i := first; i < end; i++ {
			s.Rows = append(s.Rows, c.stepRow(i+1, inOrder[i], &c.types[kinds[inOrder[i].Type]], order[i].past))
		}
		p.Stages, first = append(p.Stages, s), end
	}
	t, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

func shade(kind int, light float64) string {
	c := palette[kind]
	return fmt.Sprintf("#%02x%02x%02x", int(min(c[0]*light, 255)), int(min(c[1]*light, 255)), int(min(c[2]*light, 255)))
}

func (c *cargo) stepRow(number int, b Box, t *boxType, past []int) stepRow {
	d := c.decimals
	row := stepRow{
		Step: number, Name: t.title(), Size: d.sides([3]int{b.DX, b.DY, b.DZ}), Pose: t.pose(b),
		Left: d.text(b.X), Back: d.text(b.Y), Floor: d.text(b.Z),
	}
	if len(past) > 0 {
		row.Warning = "Goes behind step " + numbers(past) + ": put them in together, or lift it past."
	}
	return row
}

func numbers(values []int) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = strconv.Itoa(value)
	}
	return strings.Join(texts, ", ")
}

// title is the type's name, for a reader who also sees the numbers of steps.
func (t *boxType) title() string {
	if t.name == strconv.Itoa(t.id) {
		return "type " + t.name
	}
	return t.name
}

// pose says how a box of the type stands, and which way the longer side of its base runs.
func (t *boxType) pose(b Box) string {
	stands := "on end"
	switch {
	case b.DZ == t.sides[2]:
		stands = "upright"
	case b.DZ < max(t.sides[0], t.sides[1]):
		stands = "on its side"
	}
	switch {
	case b.DY > b.DX:
		return stands + ", lengthwise"
	case b.DY < b.DX:
		return stands + ", crosswise"
	}
	return stands
}
