package iracefile

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// A scenario whose targetRunner is an R function is read twice: here for its
// options, and by R, in a persistent runner, for its code.

// HasCode reports whether any R code was left to a persistent runner.
func (s *Scenario) HasCode() bool { return s.hasCode }

// isRunnerCode reports whether a statement that cannot be read may serve the runner:
// any but one that sets another option, or a misspelt one. The lexer stands behind its first token.
func isRunnerCode(first token, l lexer) bool {
	second, _ := l.next()
	third, _ := l.next()
	if !second.assigns() {
		return first.kind == nameToken && second.kind == symbolToken
	}
	_, isOption := Lookup(first.text)
	return first.text == "targetRunner" || first.text == "targetRunnerData" ||
		strings.HasPrefix(first.text, ".") || !isOption && third.text == "function"
}

// leaveToR records a statement that was passed over.
func (s *Scenario) leaveToR(first token, l lexer) {
	s.hasCode = true
	s.RunnerIsCode = s.RunnerIsCode || first.text == "targetRunner"
	second, _ := l.next()
	if !second.assigns() && first.text != "library" && first.text != "require" {
		s.codeNotes = append(s.codeNotes, textio.Errorf(s.file, first.line, "only the runner runs this R code; an option that it sets has no effect"))
	}
}

var (
	// A targetRunner may be a function, a variable that holds one, or the name of one in quotes.
	runnerAsCode = regexp.MustCompile(`(?m)^\s*targetRunner\s*(=|<?<-)\s*(function\b|[\pL.][\w.]*\s*(#|;|$))`)
	runnerAsName = regexp.MustCompile(`(?m)^\s*targetRunner\s*(=|<?<-)\s*["'][\pL.][\w.]*["']`)
	definition   = regexp.MustCompile(`(?m)^[^#\n]*\b(function|source)\s*\(`)
)

// hasRunnerFunction guesses whether a scenario's targetRunner is an R function. It only chooses the advice.
func hasRunnerFunction(text string) bool {
	return (runnerAsCode.MatchString(text) || runnerAsName.MatchString(text)) && definition.MatchString(text)
}

// adviseRunner replaces the advice in a refusal of R code with the way to have it run.
func adviseRunner(err error) error {
	if fault, ok := errors.AsType[*textio.Error](err); ok {
		what, _, _ := strings.Cut(fault.Msg, ";")
		fault.Msg = what + ". To tune a targetRunner that is an R function, let R run it:\n" +
			"  gramrace init --runner r\n  gramrace tune --persistent"
	}
	return err
}

// skipStatement forgets a fault and goes to the end of a statement of any R code. The lexer
// stands behind its first token. It reports false, and keeps the fault, if the end is not found.
func (e *evaluator) skipStatement(previous token, l lexer) bool {
	l.skipping = true
	open := 0
	// In the head of a function, a loop or a condition, the closing parenthesis ends nothing.
	inHead, complete := false, true
	for {
		t, err := l.next()
		switch {
		case err != nil:
			return false
		case open == 0 && complete && (t.kind == endToken || t.kind == newlineToken || t.isOneOf(";")):
			l.skipping = false
			e.lexer, e.token, e.open, e.err = l, t, 0, nil
			return true
		case t.kind == endToken, open == 0 && t.isOneOf(")]}"):
			return false
		case t.kind == newlineToken:
			continue
		case t.isOneOf("([{"):
			if open == 0 {
				inHead = t.text == "(" && slices.Contains([]string{"function", `\`, "if", "for", "while"}, previous.text)
			}
			open++
		case t.isOneOf(")]}"):
			open--
			complete = !inHead
		default:
			complete = t.kind != symbolToken && t.text != "else" && t.text != "repeat"
		}
		previous = t
	}
}

// skipString goes past the quote that closes a string.
func (l *lexer) skipString(quote rune) error {
	escaped := false
	for i, r := range l.rest {
		if r == quote && !escaped {
			l.line += strings.Count(l.rest[:i], "\n")
			l.rest = l.rest[i+len(string(r)):]
			return nil
		}
		escaped = r == '\\' && !escaped
	}
	return errors.New("the quote is not closed")
}
