package strip

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/recent"
)

// recognise knows the head of a Bischoff and Ratcliff file by its lines' lengths.
func recognise(head [][]string) bool {
	return len(head) > 4 && len(head[0]) == 1 && len(head[1]) <= 2 && len(head[2]) == 3 && len(head[3]) == 1 && len(head[4]) == 8
}

// isCollection reports whether a text starts with a lone number, the count of its
// instances, and not with a table that has one for its title.
func isCollection(text string) bool {
	s := textio.NewScanner("", strings.NewReader(text))
	s.Next()
	s.SkipTitle()
	return s.Len() == 1 && textio.IsNumber(s.Field(0)) && (!s.Next() || textio.IsNumber(s.Field(0)))
}

func count(file string) (int, error) {
	if textio.IsSheet(file) {
		return 1, nil
	}
	text, err := textio.ReadFile(file)
	if err != nil || !isCollection(text) {
		return 1, err
	}
	return readCount(textio.NewScanner(file, strings.NewReader(text)))
}

// ahead holds the other instances of the last collection that was read.
var ahead recent.Shelf[*cargo]

func readCargo(file string, index int, o targets.Options) (*cargo, error) {
	if textio.IsSheet(file) && index <= 1 {
		return readWorkbook(file, o)
	}
	stamp := recent.StampOf(file)
	if c, ok := ahead.Take(stamp, index); ok {
		return c.resize(o), nil
	}
	text, notes, err := textio.ReadNoted(file)
	if err != nil {
		return nil, err
	}
	c, others, err := parse(file, text, index, o)
	ahead.Put(stamp, others)
	if err != nil {
		return nil, err
	}
	c.notes = append(notes, c.notes...)
	return c, nil
}

// parse returns one instance and, by their numbers, the others of its file.
func parse(file, text string, index int, o targets.Options) (c *cargo, others map[int]*cargo, err error) {
	if !isCollection(text) {
		if index > 1 {
			return nil, nil, textio.Errorf(file, 0, "there is no instance #%d; a table of boxes is one", index)
		}
		c, err = parseTable(file, text, o)
		return c, nil, err
	}
	others, err = readCollection(file, text, index)
	if err != nil {
		return nil, nil, err
	}
	c = others[cmp.Or(index, 1)]
	delete(others, cmp.Or(index, 1))
	return c.resize(o), others, nil
}

// resize lets the options replace a collection's container.
func (c *cargo) resize(o targets.Options) *cargo {
	width, height := o.Float("width", float64(c.width)), o.Float("height", float64(c.height))
	if width == float64(c.width) && height == float64(c.height) {
		return c
	}
	c.notef("the container is %v wide and %v high, in place of the file's %d and %d", width, height, c.width, c.height)
	sides := make([][3]float64, len(c.types))
	for i, t := range c.types {
		sides[i] = [3]float64{float64(t.sides[0]), float64(t.sides[1]), float64(t.sides[2])}
	}
	c.setSizes(width, height, sides)
	return c
}

// field describes a whole number of a record.
type field struct {
	what        string
	least, most int
}

func readRecord(s *textio.Scanner, shape string, fields ...field) ([]int, error) {
	if !s.Next() || s.Len() != len(fields) {
		return nil, s.Expected("%s", shape)
	}
	values := make([]int, len(fields))
	for i, f := range fields {
		var err error
		values[i], err = s.Int(i, f.what, f.least, f.most)
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

func readCount(s *textio.Scanner) (int, error) {
	s.Next()
	s.SkipTitle()
	if s.Len() != 1 {
		return 0, s.Expected("the number of instances")
	}
	return s.Int(0, "a number of instances", 1, maxInstances)
}

// readCollection returns all instances by their numbers, if the one asked for is among them.
func readCollection(file, text string, index int) (map[int]*cargo, error) {
	s := textio.NewScanner(file, strings.NewReader(text))
	count, err := readCount(s)
	if err != nil {
		return nil, err
	}
	if index > count || index == 0 && count > 1 {
		return nil, s.Errorf("the file holds %d instances; name one, from %s#1 to #%[1]d", count, file)
	}
	instances, types := map[int]*cargo{}, 0
	for k := 1; k <= count; k++ {
		instances[k], err = readInstance(s)
		if err != nil {
			return nil, err
		}
		types += len(instances[k].types)
		if types > maxFileTypes {
			return nil, s.Errorf("the file's instances have more than the limit of %d types in all", maxFileTypes)
		}
	}
	return instances, s.End("the last instance")
}

func readInstance(s *textio.Scanner) (*cargo, error) {
	if !s.Next() || s.Len() > 2 || !textio.IsNumber(s.Field(0)) {
		return nil, s.Expected("an instance's number and seed")
	}
	side, flag := field{"a side", 1, maxSide}, field{"whether the side may stand upright", 0, 1}
	container, err := readRecord(s, "the container's length, width and height", side, side, side)
	if err != nil {
		return nil, err
	}
	types, err := readRecord(s, "the number of types of box", field{"a number of types", 1, maxTypes})
	if err != nil {
		return nil, err
	}
	c, given := &cargo{width: container[1], height: container[2]}, map[int]bool{}
	for range types[0] {
		v, err := readRecord(s, "a type of box: id, three sides each with a flag, and count",
			field{"a type's number", 0, maxTypeID}, side, flag, side, flag, side, flag, field{"a count", 0, maxBoxes})
		if err != nil {
			return nil, err
		}
		if given[v[0]] {
			return nil, s.Errorf("type %d is given twice", v[0])
		}
		given[v[0]] = true
		c.types = append(c.types, boxType{
			id: v[0], name: strconv.Itoa(v[0]), line: s.Line(), count: v[7],
			sides: [3]int{v[1], v[3], v[5]}, upright: [3]bool{v[2] == 1, v[4] == 1, v[6] == 1},
		})
	}
	return c, nil
}
