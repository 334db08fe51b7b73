package iracefile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/spelling"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
)

// ReadConfigurations reads a table whose header names parameters. It drops
// forbidden rows, and tells warn.
func ReadConfigurations(path string, sp *space.Space, warn func(string)) ([]space.Config, error) {
	return ReadPartialConfigurations(path, sp, warn, nil)
}

// A Completer makes a configuration of a row that may lack values. Index counts the configurations before it.
type Completer func(index int, values map[string]string) (space.Config, error)

// ReadPartialConfigurations is ReadConfigurations for a table that need not have
// a column for every parameter, unless complete is nil.
func ReadPartialConfigurations(path string, sp *space.Space, warn func(string), complete Completer) ([]space.Config, error) {
	text, notes, err := textio.ReadNoted(path)
	if err != nil {
		return nil, err
	}
	if textio.IsSheet(path) {
		for _, note := range notes {
			warn(path + ": " + note)
		}
	}
	return parseConfigurations(path, text, sp, warn, complete)
}

func parseConfigurations(path, text string, sp *space.Space, warn func(string), complete Completer) (configs []space.Config, err error) {
	if err := textio.CheckSize(path, text, maxList); err != nil {
		return nil, err
	}
	var t *table
	rows, seen := 0, map[string]int{}
	most := min(maxConfigurations, maxCells/max(len(sp.Parameters()), 1))
	text = textio.Plain(text)
	if at := spreadsheetError.FindStringSubmatchIndex(text); at != nil {
		number := 1 + strings.Count(text[:at[0]], "\n")
		return nil, textio.Errorf(path, number, "%s is a spreadsheet's error; write the value, or remove the row", text[at[2]:at[3]])
	}
	untrimmed := strings.Split(text, "\n")
	for number, line := range lines(text, `"'`) {
		if strings.Trim(line, ",; \t") == "" {
			continue
		}
		var config space.Config
		switch {
		case t == nil:
			t, err = parseHeader(line, sp)
		case rows >= most:
			err = errMany("configurations", most)
		default:
			rows++
			parse := sp.Parse
			if complete != nil && t.lacksColumn() {
				parse = func(values map[string]string) (space.Config, error) { return complete(len(configs), values) }
			}
			config, err = t.parseRow(t.cells(line, untrimmed[number-1]), parse)
		}
		switch fault, _ := errors.AsType[*space.Error](err); {
		case fault != nil && fault.Rule >= 0:
			warn(fmt.Sprintf("%s:%d: the configuration is left out, as `%s` forbids it", path, number, fault.Name))
		case err != nil:
			return nil, textio.Errorf(path, number, "%v", err)
		case config == nil:
		case seen[sp.Key(config)] > 0:
			return nil, textio.Errorf(path, number, "this is the configuration of line %d again; remove one", seen[sp.Key(config)])
		default:
			configs, seen[sp.Key(config)] = append(configs, config), number
		}
	}
	if rows == 0 {
		warn(path + ": the file holds no configuration")
	}
	return configs, nil
}

// A table knows the columns of a configurations file.
type table struct {
	names     []string
	named     int // parameters that have a column
	real      map[string]bool
	choices   map[string][]string // of the categorical and ordinal parameters
	separator byte                // 0 for blanks
	tabbed    bool                // single tabs part the header's names
}

// bookkeeping has the columns that irace adds to the tables it writes.
var bookkeeping = []string{"", ".ID.", ".PARENT.", ".RANK.", ".WEIGHT."}

// maxColumns leaves room for those.
const maxColumns = maxParameters + 10

var (
	fieldPattern = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'[^']*'|\S+`)
	decimalComma = regexp.MustCompile(`^[-+]?\d+,\d+([eE][-+]?\d+)?$`)
	// At the start of a row, a spreadsheet's error would pass for a comment.
	spreadsheetError = regexp.MustCompile(`(?m)^(#(?:N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!))(?:[,;\t]|\r?$)`)
	thousands        = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
)

func parseHeader(line string, sp *space.Space) (*table, error) {
	t := &table{real: map[string]bool{}, choices: map[string][]string{}}
	// No name holds one of these, so a spreadsheet has put it there.
	if i := strings.IndexAny(line, ",;"); i >= 0 {
		t.separator = line[i]
	}
	t.names = t.split(line)
	if len(t.names) >= maxColumns {
		return nil, errMany("columns", maxParameters)
	}
	t.tabbed = t.separator == 0 && strings.Count(line, "\t") == len(t.names)-1
	var known []string
	for _, p := range sp.Parameters() {
		known, t.real[p.Name] = append(known, p.Name), p.Kind == space.Real
		t.choices[p.Name] = p.Values
	}
	taken := map[string]bool{}
	for i, name := range t.names {
		switch _, declared := sp.Index(name); {
		case !declared && slices.Contains(bookkeeping, name):
			t.names[i] = ""
		case !declared:
			return nil, fmt.Errorf("the column %s is no parameter; %s", textio.Excerpt(name), spelling.Suggest(name, known))
		case taken[name]:
			return nil, fmt.Errorf("the column %s is there twice", name)
		}
		taken[name] = true
		if t.names[i] != "" {
			t.named++
		}
	}
	return t, nil
}

// lacksColumn reports whether the header leaves out a parameter.
func (t *table) lacksColumn() bool { return t.named < len(t.choices) }

func (t *table) split(line string) []string {
	if t.separator == 0 {
		return unquote(fieldPattern.FindAllString(line, maxColumns+1))
	}
	return unquote(splitOutside(line, t.separator, `"`))
}

func unquote(fields []string) []string {
	for i, field := range fields {
		if last := len(field) - 1; last > 0 && field[0] == field[last] && strings.ContainsAny(field[:1], `"'`) {
			fields[i] = strings.ReplaceAll(field[1:last], `\"`, `"`)
		}
	}
	return fields
}

// cells splits a row. Between tabs a spreadsheet writes nothing for an empty
// cell, so a row that seems too short is split at each tab of the untrimmed line.
func (t *table) cells(line, untrimmed string) []string {
	fields := t.split(line)
	if t.tabbed && len(fields) < len(t.names) {
		untrimmed, _, _ = cutOutside(untrimmed, '#', `"'`)
		if cells := unquote(splitOutside(untrimmed, '\t', `"`)); len(cells) == len(t.names) {
			return cells
		}
	}
	return fields
}

func (t *table) parseRow(fields []string, parse parser) (space.Config, error) {
	if len(fields) == len(t.names)+1 && t.separator == 0 {
		fields = fields[1:] // R's row label
	}
	if len(fields) != len(t.names) {
		return nil, fmt.Errorf("the row has %d values, expected %d as in the header; write NA for an inactive parameter", len(fields), len(t.names))
	}
	values := map[string]string{}
	for i, name := range t.names {
		switch text := fields[i]; {
		case name == "":
		case strings.TrimSpace(text) == "" && !slices.Contains(t.choices[name], text): // as NA
		case !t.real[name] || !decimalComma.MatchString(text):
			values[name] = text
		case thousands.MatchString(text):
			return nil, fmt.Errorf("%s is %s, whose comma may mark decimals or thousands; write it with a point, or with no mark", name, text)
		default:
			values[name] = strings.Replace(text, ",", ".", 1)
		}
	}
	return parseCells(parse, values)
}

// A parser makes a configuration of a row's values.
type parser func(values map[string]string) (space.Config, error)

// parseCells settles the empty cells of parameters that have "" among their
// values: it is that value where the parameter is active, and NA elsewhere.
func parseCells(parse parser, values map[string]string) (space.Config, error) {
	for {
		config, err := parse(values)
		fault, _ := errors.AsType[*space.Error](err)
		if fault == nil || fault.Rule >= 0 {
			return config, err
		}
		if text, given := values[fault.Name]; !given || text != "" {
			return nil, err
		}
		delete(values, fault.Name)
	}
}
