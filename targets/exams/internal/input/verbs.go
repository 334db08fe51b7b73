package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/spelling"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// verb is what the column "rule" says.
type verb int

const (
	before verb = iota
	after
	together
	apart
	atTimes
	inRooms
	fixed // to times or to rooms, whichever follows
	alone
	closed
	shared    // only with "not"
	available // only with "not"
)

// phrases are the ways to say each verb, without the fillers and negations below.
var phrases = map[verb][]string{
	before: {"before", "earlier", "precede", "precedes", "prior"},
	after:  {"after", "later", "follow", "follows"},
	together: {"together", "together with", "with", "same session", "same time", "same period", "same slot", "in same session", "at same time",
		"simultaneous", "concurrent", "coincide", "coincidence"},
	apart: {"apart", "separate", "exclusion", "clash", "different session", "different sessions", "different time", "different times",
		"different period", "different slot", "in different sessions", "at different times"},
	atTimes:   {"on", "at", "during", "session", "in session", "date", "on date", "time", "period", "slot"},
	inRooms:   {"in", "room", "rooms", "in room", "in rooms", "venue"},
	fixed:     {"", "allowed"},
	alone:     {"alone", "alone in room", "own room", "in own room", "exclusive", "room exclusive", "exclusive room"},
	closed:    {"closed", "closed on", "room closed", "unavailable", "room unavailable", "blocked", "booked"},
	shared:    {"shared", "share", "sharing", "share room", "shared room"},
	available: {"available", "available on", "room available"},
}

var (
	fillers   = strings.Fields("must be is are held exam exams the its their as than to from only fixed fix pinned pin")
	bars      = strings.Fields("barred bar forbidden forbid banned")
	negations = append(strings.Fields("not never no cannot"), bars...)
)

// mainPhrases are those that the manual and the messages use.
var mainPhrases = []string{"before", "after", "together", "apart", "on", "not on", "in", "not in", "alone", "closed"}

// parseVerb reads a phrase such as "must not be in the same session as".
func parseVerb(phrase string) (v verb, negated, ok bool) {
	words := sheet.Words(phrase)
	var core []string
	for _, word := range words {
		switch {
		case slices.Contains(negations, word):
			negated = !negated
		case !slices.Contains(fillers, word):
			core = append(core, word)
		}
	}
	text := strings.Join(core, " ")
	// "Only from" a day is not "on" it, though "barred from" it is "not on".
	isBar := slices.ContainsFunc(words, func(word string) bool { return slices.Contains(bars, word) })
	isStart := slices.Contains(words, "from") && !isBar && (text == "" || slices.Contains(phrases[atTimes], text))
	if len(words) == 0 || isStart {
		return 0, false, false
	}
	for v, own := range phrases {
		if !slices.Contains(own, text) || text == "clash" && !negated {
			continue
		}
		switch {
		case negated && (v == together || text == "clash"):
			return apart, false, true
		case negated && v == shared:
			return alone, false, true
		case negated && v == available:
			return closed, false, true
		}
		return v, negated, v != shared && v != available && (!negated || v != apart && v != alone && v != closed)
	}
	return 0, false, false
}

// cutVerb reads a cell that starts with a verb, as in "not on Friday", and returns what follows it.
func cutVerb(cell string) (v verb, negated bool, rest string, err error) {
	const mostWords = 9
	words := strings.Fields(cell)
	for count := min(len(words), mostWords); count > 0; count-- {
		if v, negated, ok := parseVerb(strings.Join(words[:count], " ")); ok {
			return v, negated, strings.Join(words[count:], " "), nil
		}
	}
	return 0, false, "", unknownVerb(cell)
}

func unknownVerb(cell string) error {
	return fmt.Errorf("there is no rule %s; %s", textio.Excerpt(cell), spelling.Suggest(cell, mainPhrases))
}
