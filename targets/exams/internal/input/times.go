package input

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/when"
)

// errNoTime is for a text that is not meant as a time at all, unlike one that is a wrong time.
var errNoTime = errors.New("expected a date, a time or both, as in 2027-06-14, 14 June 09:00, 14 to 18 June, Friday or afternoon")

// stretch is the time that a rule speaks of.
type stretch struct {
	from, to time.Time // the zero time is no bound
	weekdays []time.Weekday
	daily    window
}

// window is a part of each day, in minutes since midnight.
type window struct {
	start, end int
	// byStart is for a word such as "morning", which takes a session by its start alone.
	byStart bool
}

const (
	noon    = 12 * 60
	evening = 17 * 60
	dayEnd  = 24 * 60
)

var (
	wholeDay   = window{0, dayEnd, true}
	partsOfDay = map[string]window{
		"": wholeDay, "all day": wholeDay, "always": wholeDay,
		"morning": {0, noon, true}, "am": {0, noon, true}, "afternoon": {noon, evening, true},
		"evening": {evening, dayEnd, true}, "pm": {noon, dayEnd, true},
	}
	itemMark  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i) ?(?:[;|&]|\band\b|\bor\b) ?`) })
	rangeMark = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(` ?(?:-|\.\.|\b(?:to|until|till|through|bis)\b) ?`) })
	between   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)\bbetween (.+?) and `) })
)

// holds reports whether a session starts in the stretch. With touching, it is enough that it runs into it.
func (s stretch) holds(session office.Session, touching bool) bool {
	reach := 1
	if touching {
		reach = session.Minutes
	}
	start, day := session.Start, midnight(session.Start)
	if !s.to.IsZero() && !start.Before(s.to) || !at(start, reach).After(s.from) {
		return false
	}
	if s.daily.byStart {
		reach = 1
	}
	isThatDay := s.weekdays == nil || slices.Contains(s.weekdays, day.Weekday())
	return isThatDay && start.Before(at(day, s.daily.end)) && at(start, reach).After(at(day, s.daily.start))
}

// bounds returns the first and the last moment of a stretch that has a date.
func (s stretch) bounds() (from, to time.Time) {
	return at(s.from, s.daily.start), at(s.to, s.daily.end-dayEnd)
}

func at(t time.Time, minutes int) time.Time { return t.Add(time.Duration(minutes) * time.Minute) }

// selectSessions returns the sessions of a cell that lists times, rising.
func (r *reader) selectSessions(cell string, touching bool) ([]int, error) {
	if session, found := r.namedSession(cell); found {
		return []int{session}, nil
	}
	var stretches []stretch
	for _, item := range itemMark().Split(between().ReplaceAllString(cell, "$1 to "), -1) {
		// A comma may be part of a date, as in "Monday, June 14, 2027", so the longest run of parts that is a time is taken.
		const mostParts = 6
		for parts := strings.Split(item, ","); len(parts) > 0; {
			count, err := min(len(parts), mostParts)+1, errNoTime
			var s stretch
			for count > 1 && errors.Is(err, errNoTime) {
				count--
				s, err = r.parseStretch(strings.Trim(strings.Join(parts[:count], ","), " ,"))
			}
			isBlank := strings.TrimSpace(parts[0]) == ""
			switch {
			case errors.Is(err, errNoTime) && !isBlank:
				return nil, fmt.Errorf("%w, found %s", err, textio.Excerpt(strings.TrimSpace(parts[0])))
			case err == nil:
				stretches = append(stretches, s)
			case !isBlank:
				return nil, err
			}
			if err := r.spend(len(r.Period.Sessions)); err != nil {
				return nil, err
			}
			parts = parts[count:]
		}
	}
	var sessions []int
	for i, session := range r.Period.Sessions {
		if slices.ContainsFunc(stretches, func(s stretch) bool { return s.holds(session, touching) }) {
			sessions = append(sessions, i)
		}
	}
	return sessions, nil
}

// namedSession finds a session by what the column "session" calls it. A name such as "Morning" means all mornings.
func (r *reader) namedSession(text string) (int, bool) {
	if _, isPart := partsOfDay[strings.ToLower(text)]; isPart {
		return 0, false
	}
	if session, found := r.sessions.find(text); found {
		return session, true
	}
	word, name, _ := strings.Cut(text, " ")
	session, found := r.sessions.find(name)
	return session, found && sessionColumn.IsHeading(word)
}

// parseStretch reads one item of a list of times.
func (r *reader) parseStretch(text string) (stretch, error) {
	const longest = 120
	if text == "" || len(text) > longest {
		return stretch{}, errNoTime
	}
	word, rest, _ := strings.Cut(text, " ")
	word = strings.ToLower(word)
	if slices.Contains([]string{"before", "after", "from", "until", "by"}, word) {
		s, err := r.parseClosed(rest)
		isRange := s.to.After(at(s.from, dayEnd)) || rangeMark().MatchString(strings.ReplaceAll(rest, "-", ""))
		if err == nil && word == "from" && isRange {
			return s, nil // from 14 June to 16 June
		}
		if err == nil && !s.from.IsZero() {
			from, to := s.bounds()
			open := map[string]stretch{"before": {to: from}, "after": {from: to}, "from": {from: from}, "until": {to: to}, "by": {to: to}}[word]
			open.daily = wholeDay
			return open, nil
		}
		if err != nil && !errors.Is(err, errNoTime) {
			return s, err
		}
	}
	return r.parseClosed(text)
}

// parseClosed reads a session's name, a day with or without a time, or a range of days.
func (r *reader) parseClosed(text string) (stretch, error) {
	if s, found := r.parseSession(text); found {
		return s, nil
	}
	text = when.Fold(text)
	for _, filler := range []string{"on ", "at ", "in ", "every ", "any ", "the "} {
		text = strings.TrimPrefix(text, filler)
	}
	if _, rest, isDate := when.CutDate(text); !isDate || rest != "" {
		for _, mark := range rangeMark().FindAllStringIndex(text, -1) {
			if s, err := r.parseRange(text[:mark[0]], text[mark[1]:]); !errors.Is(err, errNoTime) {
				return s, err
			}
		}
	}
	return r.parseDay(text)
}

func (r *reader) parseSession(text string) (stretch, bool) {
	i, found := r.namedSession(text)
	if !found {
		return stretch{}, false
	}
	session := r.Period.Sessions[i]
	day := midnight(session.Start)
	start := int(session.Start.Sub(day).Minutes())
	return stretch{from: day, to: at(day, dayEnd), daily: window{start, start + session.Minutes, true}}, true
}

// parseDay reads a date or a day of the week, a time of day, or both.
func (r *reader) parseDay(text string) (s stretch, err error) {
	date, rest, isDate := when.CutDate(text)
	if !isDate {
		weekday, after, isWeekday := when.CutWeekday(text)
		word, afterWord, _ := strings.Cut(text, " ")
		switch {
		case isWeekday:
			s.weekdays, rest = []time.Weekday{weekday}, after
		case word == "weekend" || word == "weekends":
			s.weekdays, rest = []time.Weekday{time.Saturday, time.Sunday}, afterWord
		case text == "":
			return s, errNoTime
		default:
			rest = text
		}
	}
	s.daily, err = parseWindow(rest)
	if err != nil || !isDate {
		return s, err
	}
	days, fault := when.Days([]when.Date{date}, r.Order, r.days)
	if fault != nil {
		return s, fault
	}
	s.from, s.to = days[0], at(days[0], dayEnd)
	return s, nil
}

// parseRange reads the two ends of "14 June to 16 June", "14-16 June", "June 14-16" or "Monday to Wednesday".
func (r *reader) parseRange(left, right string) (stretch, error) {
	if first, found := r.parseSession(left); found {
		if last, found := r.parseSession(right); found {
			return spanning(first, last), nil
		}
	}
	first, firstErr := r.parseDay(left)
	last, lastErr := r.parseDay(right)
	if firstErr == nil && lastErr == nil && len(first.weekdays) == 1 && len(last.weekdays) == 1 && first.daily == wholeDay {
		for day := first.weekdays[0]; day != last.weekdays[0]; day = (day + 1) % 7 {
			last.weekdays = append(last.weekdays, day)
		}
		return last, nil
	}
	if day, found := dayNumber(left); found && lastErr == nil && !last.from.IsZero() {
		first, firstErr = sameMonth(last, day), nil
	} else if day, found := dayNumber(right); found && firstErr == nil && !first.from.IsZero() && first.daily == wholeDay {
		last, lastErr = sameMonth(first, day), nil
	}
	switch {
	case errors.Is(firstErr, errNoTime) || errors.Is(lastErr, errNoTime):
		return stretch{}, errNoTime
	case firstErr != nil || lastErr != nil:
		return stretch{}, cmp.Or(firstErr, lastErr)
	case first.from.IsZero() || last.from.IsZero():
		return stretch{}, errNoTime
	case last.from.Before(first.from):
		return stretch{}, fmt.Errorf("the range from %s to %s ends before it begins", first.from.Format(longDate), last.from.Format(longDate))
	case first.daily == wholeDay && (last.daily.byStart || last.daily.end > last.daily.start+1):
		return stretch{from: first.from, to: last.to, daily: last.daily}, nil // as in "14 to 16 June, mornings"
	}
	return spanning(first, last), nil
}

func spanning(first, last stretch) stretch {
	from, _ := first.bounds()
	_, to := last.bounds()
	return stretch{from: from, to: to, daily: wholeDay}
}

// dayNumber reads an end of a range that takes its month from the other, such as "14" or "Mon 14th".
func dayNumber(text string) (int, bool) {
	if _, rest, found := when.CutWeekday(text); found {
		text = rest
	}
	day, err := strconv.Atoi(strings.TrimRight(text, "stndrh."))
	return day, err == nil && 1 <= day && day <= 31
}

func sameMonth(other stretch, day int) stretch {
	from := other.from.AddDate(0, 0, day-other.from.Day())
	return stretch{from: from, to: at(from, dayEnd), daily: wholeDay}
}

// parseWindow reads "", "morning", "09:00", "9:00-12:00" or "after 2pm".
func parseWindow(text string) (window, error) {
	for _, filler := range []string{"at ", "in ", "the "} {
		text = strings.TrimPrefix(text, filler)
	}
	for _, name := range []string{text, strings.TrimSuffix(text, "s")} {
		if part, found := partsOfDay[name]; found && text != "s" {
			return part, nil
		}
	}
	word, rest, _ := strings.Cut(text, " ")
	if !slices.Contains([]string{"before", "until", "after", "from"}, word) {
		word, rest = "", text
	}
	// A bare number is more likely a day, a year or a room than a time.
	isBare := strings.Trim(rest, "0123456789") == "" && (len(rest) != len("0900") || rest >= "1900")
	start, end, err := when.Span(rest)
	switch {
	case isBare || err != nil && (strings.Trim(rest, "0123456789:- ") != "" || !strings.Contains(rest, ":")):
		return window{}, errNoTime
	case err != nil:
		return window{}, err
	case end > 0:
		return window{start: start, end: end}, nil
	case word == "before" || word == "until":
		return window{start: 0, end: start}, nil
	case word != "":
		return window{start: start, end: dayEnd}, nil
	}
	return window{start: start, end: start + 1}, nil
}
