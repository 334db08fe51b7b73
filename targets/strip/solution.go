package strip

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
	"github.com/gramrace/gramrace/targets/internal/vectorfile"
)

// Box is a box in its place: x runs across, y along the open length, and z up.
// Type is the file's number for it or, from a table, its row's, from 1.
type Box struct {
	Type int `json:"type"`
	X    int `json:"x"`
	Y    int `json:"y"`
	Z    int `json:"z"`
	DX   int `json:"dx"`
	DY   int `json:"dy"`
	DZ   int `json:"dz"`
}

func (b Box) String() string { return decimals(0).box(b) }

func (d decimals) box(b Box) string {
	return fmt.Sprintf("type %d at (%s, %s, %s), %s", b.Type, d.text(b.X), d.text(b.Y), d.text(b.Z), d.sides([3]int{b.DX, b.DY, b.DZ}))
}

var boxKeys = [...]string{"type", "x", "y", "z", "dx", "dy", "dz"}

func (b *Box) values() [len(boxKeys)]*int {
	return [...]*int{&b.Type, &b.X, &b.Y, &b.Z, &b.DX, &b.DY, &b.DZ}
}

// valueRange bounds a box's value i, so that no sum or area overflows.
func valueRange(i int) (least, most int) {
	switch {
	case i == 0:
		return 0, maxTypeID
	case i >= 4:
		return 1, maxSide
	}
	return -maxSide * maxBoxes, maxSide * maxBoxes
}

// ofValue returns the decimals of a box's value i. A type's number has none.
func (d decimals) ofValue(i int) decimals {
	if i == 0 {
		return 0
	}
	return d
}

// expected describes what a box's value i may be.
func (d decimals) expected(i int) string {
	least, most := valueRange(i)
	if d.ofValue(i) == 0 {
		return fmt.Sprintf("a whole number from %d to %d", least, most)
	}
	return fmt.Sprintf("a multiple of %s from %s to %s", d.text(1), d.text(least), d.text(most))
}

// Packing lists the boxes.
type Packing []Box

var errNotPacking = errors.New("the solution is not a list of boxes")

// MarshalJSON returns an array of objects.
func (p Packing) MarshalJSON() ([]byte, error) { return json.Marshal([]Box(p)) }

// decimalPacking is the solution of an instance whose sizes have decimals.
type decimalPacking struct {
	boxes    Packing // in steps
	decimals decimals
}

// MarshalJSON returns what a [Packing] does, in the instance's unit.
func (p decimalPacking) MarshalJSON() ([]byte, error) {
	objects := make([]string, len(p.boxes))
	for k, b := range p.boxes {
		var members []string
		for i, value := range b.values() {
			members = append(members, fmt.Sprintf("%q:%s", boxKeys[i], p.decimals.ofValue(i).text(*value)))
		}
		objects[k] = "{" + strings.Join(members, ",") + "}"
	}
	return []byte("[" + strings.Join(objects, ",") + "]"), nil
}

func (c *cargo) solution(boxes Packing) targets.Solution {
	if c.decimals == 0 {
		return boxes
	}
	return decimalPacking{boxes, c.decimals}
}

// boxesOf undoes solution.
func (c *cargo) boxesOf(solution targets.Solution) (Packing, bool) {
	if p, ok := solution.(decimalPacking); ok {
		return p.boxes, p.decimals == c.decimals
	}
	boxes, ok := solution.(Packing)
	return boxes, ok && c.decimals == 0
}

func (p Packing) length() (length int) {
	for _, b := range p {
		length = max(length, b.Y+b.DY)
	}
	return length
}

// PictureFormats lists the formats in which WriteSolution draws.
func (c *cargo) PictureFormats() []string { return []string{"svg", "html", "htm"} }

// WriteSolution writes JSON, an SVG picture, the loading page, or else a table.
func (c *cargo) WriteSolution(w io.Writer, format string, solution targets.Solution) error {
	boxes, ok := c.boxesOf(solution)
	if !ok {
		return errNotPacking
	}
	switch strings.ToLower(format) {
	case "json":
		return json.NewEncoder(w).Encode(solution)
	case "svg":
		return c.draw(w, boxes)
	case "html", "htm":
		return c.writePage(w, boxes)
	}
	names := map[int]string{}
	for _, t := range c.types {
		names[t.id] = quote.Cell(t.name)
	}
	steps := make([]string, len(boxes))
	for i, s := range boxes.loadingOrder() {
		steps[s.box] = strconv.Itoa(i + 1)
	}
	rows := [][]string{append(boxKeys[:], "name", "step")}
	for k, b := range boxes {
		var row []string
		for i, value := range b.values() {
			row = append(row, c.decimals.ofValue(i).text(*value))
		}
		rows = append(rows, append(row, names[b.Type], steps[k]))
	}
	return sheet.Write(w, format, rows)
}

func (c *cargo) ReadSolution(path string) (targets.Solution, error) {
	text, err := textio.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return c.parseSolution(path, text)
}

func (c *cargo) parseSolution(path, text string) (_ targets.Solution, err error) {
	var boxes Packing
	known := typeSet{}
	for _, t := range c.types {
		known[t.id] = true
	}
	if vectorfile.IsJSON(text) {
		err = vectorfile.EachElement(path, text, func(element []byte) error { return boxes.addObject(element, known, c.decimals) })
	} else {
		err = boxes.addRows(path, text, known, c)
	}
	if err != nil {
		return nil, err
	}
	if boxes == nil {
		return nil, textio.Errorf(path, 1, "the list is empty; expected an object for each box")
	}
	return c.solution(boxes), nil
}

var errTooManyBoxes = fmt.Errorf("there are more than the limit of %d boxes", maxBoxes)

// typeSet has the numbers of an instance's types.
type typeSet map[int]bool

func (s typeSet) check(b Box) error {
	if !s[b.Type] {
		return fmt.Errorf("the instance has no type %d", b.Type)
	}
	return nil
}

func (p *Packing) addObject(element []byte, known typeSet, d decimals) error {
	if len(*p) == maxBoxes {
		return errTooManyBoxes
	}
	texts, err := boxTexts(element)
	if err != nil {
		return err
	}
	var b Box
	for i, value := range b.values() {
		number, err := strconv.ParseFloat(texts[i], 64)
		least, most := valueRange(i)
		steps, fits := d.ofValue(i).steps(number, least, most)
		if err != nil || !fits {
			return fmt.Errorf("expected a box with %s under %q, found %s", d.expected(i), boxKeys[i], textio.Excerpt(string(element)))
		}
		*value = steps
	}
	*p = append(*p, b)
	return known.check(b)
}

// boxTexts returns what valid JSON has under each of boxKeys, in any letter case.
// Other keys, such as a name, are passed over as a table's other columns are.
func boxTexts(element []byte) (texts [len(boxKeys)]string, err error) {
	decoder := json.NewDecoder(bytes.NewReader(element))
	open, err := decoder.Token()
	if err != nil || open != json.Delim('{') {
		return texts, fmt.Errorf("expected a box, as an object with the keys %s, found %s", strings.Join(boxKeys[:], ", "), textio.Excerpt(string(element)))
	}
	for decoder.More() {
		var value json.RawMessage
		key, err := decoder.Token()
		err = errors.Join(err, decoder.Decode(&value))
		if err != nil {
			return texts, err
		}
		if i := slices.Index(boxKeys[:], strings.ToLower(fmt.Sprint(key))); i >= 0 {
			if texts[i] != "" {
				return texts, fmt.Errorf("a box has %q twice; expected it once", boxKeys[i])
			}
			texts[i] = string(value)
		}
	}
	return texts, nil
}

func solutionColumns() []sheet.Column {
	columns := make([]sheet.Column, len(boxKeys))
	for i, key := range boxKeys {
		columns[i] = sheet.Column{Key: key, Names: [][]string{{key}}}
	}
	columns[0].Names = append(columns[0].Names, []string{"Typ", "tipo"})
	return columns
}

// readValue reads a box's value i from a cell.
func (d decimals) readValue(table *textio.Table, row textio.Row, at, i int) (int, error) {
	least, most := valueRange(i)
	what := "a box's " + boxKeys[i]
	if d.ofValue(i) == 0 {
		return table.Int(row, at, what, least, most)
	}
	size, err := table.Float(row, at, what)
	if err != nil {
		return 0, err
	}
	steps, fits := d.steps(size, least, most)
	if !fits {
		return 0, table.Errorf(row, "expected %s, %s, found %s", what, d.expected(i), textio.Excerpt(row.Cell(at)))
	}
	return steps, nil
}

func (p *Packing) addRows(path, text string, known typeSet, c *cargo) error {
	table, err := sheet.Read(path, text)
	if err != nil {
		return err
	}
	columns := solutionColumns()
	layout, err := sheet.Find(table, c.choice, columns...)
	switch {
	case err != nil:
		return err
	case layout == nil:
		return textio.Errorf(path, 1, "expected JSON, or a table with the columns %s", strings.Join(boxKeys[:], ", "))
	case len(layout.Rows) == 0:
		return table.Errorf(layout.Header, "no box follows the header; expected a row for each box")
	case len(layout.Rows) > maxBoxes:
		return table.Errorf(layout.Rows[maxBoxes], "%v", errTooManyBoxes)
	}
	if err := layout.Check(); err != nil {
		return err
	}
	*p = make(Packing, len(layout.Rows))
	for r, row := range layout.Rows {
		for i, value := range (*p)[r].values() {
			*value, err = c.decimals.readValue(table, row, layout.At(columns[i]), i)
			if err != nil {
				return err
			}
		}
		if err := known.check((*p)[r]); err != nil {
			return table.Errorf(row, "%v", err)
		}
	}
	return nil
}
