package input

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// ruleRow is a row of the rules, which reads as a sentence: exams, verb, what.
type ruleRow struct {
	page    *page
	row     textio.Row
	verb    verb
	negated bool
	// subject and what are the cells before and after the verb. A sheet may
	// instead have columns of its own for rooms and times.
	subject, what, rooms, times string
}

func (r *reader) readRules(p *page) error {
	if p.isEmpty() {
		return nil
	}
	type set = []sheet.Column
	columns := set{ruleColumn, ruleExamColumn, whatColumn, ruleRoomColumn, ruleDateColumn, ruleTimeColumn, untilColumn}
	if err := p.find(nil, columns, set{ruleColumn, ruleExamColumn}, set{ruleColumn, ruleRoomColumn}); err != nil {
		return err
	}
	p.noteUnused()
	for _, row := range p.layout.Rows {
		rule, err := parseRuleRow(p, row)
		if err == nil {
			err = r.addRow(rule)
		}
		if err != nil {
			return p.Errorf(row, "%v", err)
		}
	}
	return nil
}

func parseRuleRow(p *page, row textio.Row) (ruleRow, error) {
	rule := ruleRow{page: p, row: row, subject: p.cell(row, ruleExamColumn), what: p.value(row, whatColumn), rooms: p.value(row, ruleRoomColumn)}
	rule.times = strings.TrimSpace(p.value(row, ruleDateColumn) + " " + p.value(row, ruleTimeColumn))
	if until := p.value(row, untilColumn); until != "" {
		rule.times = strings.TrimSpace(rule.times + " until " + until)
	}
	cell := p.cell(row, ruleColumn)
	v, negated, rest, err := cutVerb(cell)
	if err == nil && rest != "" && (rule.what != "" || v == alone) {
		err = unknownVerb(cell)
	}
	rule.verb, rule.negated, rule.what = v, negated, cmp.Or(rule.what, rest)
	return rule, err
}

func (r *reader) addRow(rule ruleRow) error {
	if rule.verb == closed {
		return r.addClosedRow(rule)
	}
	exams, err := everyOrList(&r.exams, len(r.Period.Exams), rule.subject)
	if err != nil {
		return err
	}
	switch rule.verb {
	case before, after:
		return r.addOrder(rule, exams)
	case together, apart:
		return r.addPairs(rule, exams)
	case alone:
		if rule.rooms != "" || rule.times != "" || !slices.Contains([]string{"", "yes", "x", "true", "room", "in its room"}, strings.ToLower(rule.what)) {
			return errors.New(`"alone" takes nothing after it; for a room or a time add a row with "in" or "on"`)
		}
		return r.addForEach(rule, exams, office.Rule{Kind: office.Alone})
	}
	return r.addFixed(rule, exams)
}

// everyOrList reads a list of names, or a word such as "all" or "all rooms".
func everyOrList(n *names, count int, cell string) ([]int, error) {
	list, err := n.list(cell)
	if err == nil || !slices.Contains([]string{"all", "all " + n.what + "s", "every " + n.what, "*"}, strings.ToLower(cell)) {
		return list, err
	}
	for i := range count {
		list = append(list, i)
	}
	return list, nil
}

// addOrder adds "before" or "after" other exams, or a time.
func (r *reader) addOrder(rule ruleRow, exams []int) error {
	others, err := r.exams.list(rule.what)
	if err != nil {
		word := map[verb]string{before: "before ", after: "after "}[rule.verb]
		timeErr := r.addTimes(rule, exams, word+cmp.Or(rule.what, rule.times))
		if errors.Is(timeErr, errNoTime) && rule.times == "" {
			return err
		}
		return timeErr
	}
	switch {
	case rule.negated:
		return errors.New(`"not before" and "not after" take a time; between exams write "before", "after" or "apart"`)
	case rule.rooms != "" || rule.times != "":
		return errOneRuleARow
	case rule.verb == after:
		exams, others = others, exams
	}
	return r.addAcross(rule, office.Before, exams, others)
}

var errOneRuleARow = errors.New("the row names other exams, and also a room or a time; give each rule a row of its own")

// addPairs adds "together" or "apart": between the exams of the two cells, or among those of one.
func (r *reader) addPairs(rule ruleRow, exams []int) error {
	if rule.rooms != "" || rule.times != "" {
		return errOneRuleARow
	}
	var others []int
	if rule.what != "" {
		var err error
		others, err = r.exams.list(rule.what)
		if err != nil {
			return err
		}
	}
	switch {
	case len(exams)+len(others) < 2:
		return errors.New(`the rule needs two exams or more; name the others under "what"`)
	case rule.verb == together:
		rest := slices.DeleteFunc(slices.Concat(exams[1:], others), func(e int) bool { return e == exams[0] })
		return r.addAcross(rule, office.Together, exams[:1], rest)
	case others != nil:
		return r.addAcross(rule, office.Apart, exams, others)
	}
	for i := range exams {
		if err := r.addAcross(rule, office.Apart, exams[i:i+1], exams[i+1:]); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) addAcross(rule ruleRow, kind office.RuleKind, exams, others []int) error {
	for _, other := range others {
		if slices.Contains(exams, other) {
			return fmt.Errorf("%s is on both sides of the rule", textio.Excerpt(r.Period.Exams[other].Name))
		}
		if err := r.addForEach(rule, exams, office.Rule{Kind: kind, Other: other}); err != nil {
			return err
		}
	}
	return nil
}

// addFixed fixes exams to rooms or times, or bars them from those.
func (r *reader) addFixed(rule ruleRow, exams []int) error {
	if rule.what != "" {
		isRooms, err := r.namesRooms(rule)
		switch {
		case err != nil:
			return err
		case isRooms && rule.rooms == "":
			rule.rooms = rule.what
		case !isRooms:
			rule.times = strings.TrimSpace(rule.what + " " + rule.times)
		default:
			return errors.New("the row has rooms in two cells; list them in one")
		}
	}
	switch {
	case rule.rooms == "" && rule.times == "":
		return errors.New(`the rule needs a room or a time; write it under "what"`)
	case rule.rooms != "" && rule.times != "" && rule.negated:
		return errors.New("an exam can be barred from a room or from a time, but not from a room at a time; give each a row, or close the room")
	case rule.times != "":
		if err := r.addTimes(rule, exams, rule.times); err != nil || rule.rooms == "" {
			return err
		}
	}
	rooms, err := r.rooms.list(rule.rooms)
	if err != nil {
		return err
	}
	kind := office.InRooms
	if rule.negated {
		kind = office.NotInRooms
	}
	return r.addForEach(rule, exams, office.Rule{Kind: kind, Rooms: rising(rooms)})
}

// namesRooms tells whether the cell "what" holds rooms or times.
func (r *reader) namesRooms(rule ruleRow) (bool, error) {
	_, roomErr := r.rooms.list(rule.what)
	if roomErr == nil && rule.verb == inRooms {
		return true, nil
	}
	_, timeErr := r.selectSessions(rule.what, false)
	isTime := !errors.Is(timeErr, errNoTime)
	switch {
	case roomErr == nil && isTime && rule.verb == fixed:
		return false, fmt.Errorf(`%s may be a room or a time; write the rule with "in" for a room, or with "on" for a time`, textio.Excerpt(rule.what))
	case roomErr == nil:
		return !isTime, nil
	case rule.verb == inRooms && (!isTime || !strings.ContainsFunc(rule.what, func(c rune) bool { return c > '9' })):
		return false, roomErr // a mistyped room such as 9.10 is no time
	case isTime || rule.verb == atTimes:
		return false, timeErr
	}
	return false, fmt.Errorf("%s is no time, and %w", textio.Excerpt(rule.what), roomErr)
}

func (r *reader) addTimes(rule ruleRow, exams []int, times string) error {
	sessions, err := r.selectSessions(times, rule.negated)
	switch {
	case err != nil:
		return err
	case sessions == nil && rule.negated:
		rule.page.notef(rule.row.Line, "no session is at %s, so the rule does nothing", textio.Excerpt(times))
		return nil
	case sessions == nil:
		return fmt.Errorf("no session starts at %s; the sessions are from %s to %s", textio.Excerpt(times),
			r.days[0].Format(longDate), r.days[len(r.days)-1].Format(longDate))
	case rule.negated:
		return r.addForEach(rule, exams, office.Rule{Kind: office.NotInSessions, Sessions: sessions})
	}
	return r.addForEach(rule, exams, office.Rule{Kind: office.InSessions, Sessions: sessions})
}

func (r *reader) addClosedRow(rule ruleRow) error {
	if rule.subject != "" && rule.rooms != "" {
		return errors.New(`a room is closed to all exams; leave the exam out, or write "not in"`)
	}
	named, times := cmp.Or(rule.subject, rule.rooms), strings.TrimSpace(rule.what+" "+rule.times)
	if named == "" {
		named, times = rule.what, rule.times
	}
	rooms, err := everyOrList(&r.rooms, len(r.Period.Rooms), named)
	if _, isExam := r.exams.find(named); err != nil && isExam {
		return fmt.Errorf(`%s is an exam, and only a room can be closed; write "not on" to bar an exam from a time`, textio.Excerpt(named))
	}
	if err != nil {
		return err
	}
	if times == "" {
		return errors.New(`the rule does not say when the room is closed; write a time under "what", or "always"`)
	}
	return r.addClosed(rule, rising(rooms), times)
}

// addClosed closes rooms at some times, or always if those are "".
func (r *reader) addClosed(rule ruleRow, rooms []int, times string) error {
	sessions, err := r.selectSessions(cmp.Or(times, "always"), true)
	if err != nil {
		return err
	}
	if sessions == nil {
		rule.page.notef(rule.row.Line, "no session is at %s, so the room stays open", textio.Excerpt(times))
		return nil
	}
	return r.addForEach(rule, []int{0}, office.Rule{Kind: office.Closed, Rooms: rooms, Sessions: sessions})
}

func (r *reader) addForEach(rule ruleRow, exams []int, made office.Rule) error {
	const sizeOfRule = 25
	made.Place = rule.page.placeOf(rule.row)
	if err := r.spend(len(exams) * (sizeOfRule + len(made.Sessions) + len(made.Rooms))); err != nil {
		return err
	}
	for _, exam := range exams {
		made.Exam = exam
		r.Period.Rules = append(r.Period.Rules, made)
	}
	return nil
}

// spend bounds the time and memory that the rules take, since a short row can stand for
// very many pairs. Its unit is a session or a room that is looked at or listed.
func (r *reader) spend(size int) error {
	const most = 10_000_000
	r.ruleSize += size
	if r.ruleSize > most {
		return errors.New("the rules up to this row name more pairs of exams, sessions and rooms than the limit; write fewer or shorter lists")
	}
	return nil
}
