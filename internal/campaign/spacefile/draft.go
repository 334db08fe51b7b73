package spacefile

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/internal/text/spelling"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
)

// A draft gathers a space, and the line of each of its parts.
type draft struct {
	path      string
	params    []*parameter
	byName    map[string]*parameter
	rules     []string
	ruleLines []int
	remarks   []*remark
	generated int // bytes, towards maxGenerated
}

// A remark is one note for all the names that it concerns.
type remark struct {
	line  int
	text  string
	names []string
}

// at places an error, unless it is nil or has its place.
func (d *draft) at(line int, err error) error {
	if _, placed := errors.AsType[*textio.Error](err); placed || err == nil {
		return err
	}
	return textio.Errorf(d.path, line, "%v", err)
}

func (d *draft) declare(p *parameter) error {
	if len(d.params) == maxParameters {
		return errMany("parameters", maxParameters)
	}
	if earlier := d.byName[p.Name]; earlier != nil {
		return fmt.Errorf("the parameter %s is already declared on line %d", textio.Excerpt(p.Name), earlier.line)
	}
	d.params = append(d.params, p)
	d.byName[p.Name] = p
	return nil
}

func (d *draft) find(name string) (*parameter, error) {
	if p := d.byName[name]; p != nil {
		return p, nil
	}
	return nil, fmt.Errorf("there is no parameter %s; %s", textio.Excerpt(name), spelling.Suggest(name, slices.Sorted(maps.Keys(d.byName))))
}

func (d *draft) forbid(line int, rule string) error {
	if len(d.rules) == maxRules {
		return errMany("forbidden clauses", maxRules)
	}
	d.rules = append(d.rules, rule)
	d.ruleLines = append(d.ruleLines, line)
	return nil
}

// spend counts text that may be far longer than what the file says, such as the values below an ordinal's last.
func (d *draft) spend(bytes int) error {
	d.generated += bytes
	if d.generated > maxGenerated {
		return fmt.Errorf("spelt out, the conditions, clauses and steps are larger than the limit of %d MiB", maxGenerated>>20)
	}
	return nil
}

func (d *draft) note(line int, name, text string) {
	i := slices.IndexFunc(d.remarks, func(r *remark) bool { return r.text == text })
	if i < 0 {
		i = len(d.remarks)
		d.remarks = append(d.remarks, &remark{line: line, text: text})
	}
	d.remarks[i].names = append(d.remarks[i].names, name)
}

func (r *remark) String() string {
	const shown = 3
	names := fmt.Sprintf("%.200s", strings.Join(r.names[:min(len(r.names), shown)], ", "))
	if len(r.names) > shown {
		names += fmt.Sprintf(" and %d more", len(r.names)-shown)
	}
	return names + ": " + r.text
}

func (d *draft) compile(style string) (*File, error) {
	if len(d.params) == 0 {
		return nil, textio.Errorf(d.path, 0, "there is no parameter")
	}
	var params []space.Parameter
	var meaning strings.Builder
	for _, p := range d.params {
		p.Condition = join("&", p.conditions)
		fmt.Fprintf(&meaning, "%#v %v\n", p.Parameter, p.initial)
		p.Switch = strings.ReplaceAll(strings.TrimSuffix(style, "{value}"), "{name}", quote.Shell(p.Name))
		params = append(params, p.Parameter)
	}
	fmt.Fprintf(&meaning, "%q", d.rules)
	sp, err := space.New(params, d.rules...)
	if err != nil {
		return nil, d.at(d.lineOf(err), err)
	}
	f := &File{Space: sp, Meaning: meaning.String()}
	for _, r := range d.remarks {
		f.Notes = append(f.Notes, textio.Errorf(d.path, r.line, "%v", r).Error())
	}
	f.Default, err = sp.Build(func(i int, _ space.Domain) float64 { return d.params[i].initial })
	if err != nil {
		f.Notes = append(f.Notes, textio.Errorf(d.path, d.lineOf(err), "this forbids the defaults, so they are not raced").Error())
	}
	return f, nil
}

// lineOf finds the parameter or the rule that an error of package space names.
func (d *draft) lineOf(err error) int {
	fault, ok := errors.AsType[*space.Error](err)
	switch {
	case !ok:
		return 0
	case fault.Rule >= 0:
		return d.ruleLines[fault.Rule]
	}
	return d.params[fault.Parameter].line
}
