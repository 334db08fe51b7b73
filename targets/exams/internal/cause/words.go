package cause

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/scope"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// words names the things of a period.
type words struct{ *scope.Scope }

func (w words) exam(e int) string       { return w.Exams[e].Name }
func (w words) room(r int) string       { return w.Rooms[r].Name }
func (w words) student(s int32) string  { return w.Students[s] }
func (w words) when(session int) string { return wording.Session(w.Sessions[session]) }

// few names the first few of the items.
func few[T any](items []T, name func(T) string) string {
	var names []string
	for _, item := range items[:min(len(items), wording.Named)] {
		names = append(names, name(item))
	}
	return wording.List(names, len(items))
}

// mostNamed bounds a list that the office needs whole, to know which exams to look at.
const mostNamed = 100

// every names all the items, unless they are very many.
func every[T any](items []T, name func(T) string) string {
	var names []string
	for _, item := range items[:min(len(items), mostNamed)] {
		names = append(names, name(item))
	}
	if len(items) > mostNamed {
		names = append(names, wording.Number(len(items)-mostNamed)+" more")
	}
	last := len(names) - 1
	if last < 1 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

func clauses(reasons []string) string { return strings.Join(reasons, "; ") }

// sharing is as in "2 students (s1 and s7)". It is empty if the exams share none.
func (w words) sharing(a, b int) string {
	shared := w.Shared(a, b)
	if shared == nil {
		return ""
	}
	return fmt.Sprintf("%s (%s)", wording.Count(len(shared), "student"), few(shared, w.student))
}

// demand states a rule that ties two exams, with its row.
func (w words) demand(rule office.Rule) string {
	form := map[office.RuleKind]string{
		office.Before: "%s must be before %s", office.Together: "%s and %s must be together", office.Apart: "%s and %s must be apart",
	}[rule.Kind]
	return fmt.Sprintf(form, w.exam(rule.Exam), w.exam(rule.Other)) + rows(rule.Place)
}

// rulesOn lists the rules of some kinds that name any of the exams.
func (w words) rulesOn(exams []int, kinds ...office.RuleKind) (rules []office.Rule) {
	for _, e := range exams {
		for _, rule := range w.RulesOf[e] {
			if slices.Contains(kinds, rule.Kind) {
				rules = append(rules, rule)
			}
		}
	}
	return rules
}

// closures lists the rules that close a room in any of the sessions.
func (w words) closures(sessions []int) (rules []office.Rule) {
	for _, rule := range w.Rules {
		if rule.Kind == office.Closed && slices.ContainsFunc(rule.Sessions, func(s int) bool { return slices.Contains(sessions, s) }) {
			rules = append(rules, rule)
		}
	}
	return rules
}

func ruleRows(rules []office.Rule) string {
	var places []office.Place
	for _, rule := range rules {
		places = append(places, rule.Place)
	}
	return rows(places...)
}

// rows is as in " (june.xlsx, sheet rules, rows 2 and 5)", or empty if no place is known.
func rows(places ...office.Place) string {
	var sheets []office.Place
	lines := map[office.Place][]int{}
	for _, place := range places {
		sheet := office.Place{File: place.File, Sheet: place.Sheet}
		if place.Line == 0 {
			continue
		}
		if lines[sheet] == nil {
			sheets = append(sheets, sheet)
		}
		lines[sheet] = append(lines[sheet], place.Line)
	}
	var parts []string
	for _, sheet := range sheets {
		own := slices.Compact(slices.Sorted(slices.Values(lines[sheet])))
		sheet.Line = own[0]
		text := wording.Place(sheet)
		if len(own) > 1 {
			text = strings.TrimSuffix(text, " "+strconv.Itoa(own[0])) + "s " + every(own, strconv.Itoa)
		}
		parts = append(parts, text)
	}
	if parts == nil {
		return ""
	}
	return " (" + clauses(parts) + ")"
}
