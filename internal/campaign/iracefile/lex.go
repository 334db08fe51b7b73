package iracefile

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gramrace/gramrace/internal/text/textio"
)

type tokenKind int

const (
	endToken tokenKind = iota
	newlineToken
	numberToken
	textToken
	nameToken
	symbolToken
)

type token struct {
	kind tokenKind
	text string
	line int
}

func (t token) String() string {
	if t.kind == endToken || t.kind == newlineToken {
		return "the end of the line"
	}
	return textio.Excerpt(t.text)
}

// isOneOf reports whether the token is a symbol of one of these characters.
func (t token) isOneOf(symbols string) bool {
	return t.kind == symbolToken && len(t.text) == 1 && strings.Contains(symbols, t.text)
}

func (t token) assigns() bool {
	return t.kind == symbolToken && (t.text == "=" || t.text == "<-" || t.text == "<<-")
}

var (
	numberPattern = regexp.MustCompile(`^(?:0[xX][0-9a-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)L?`)
	namePattern   = regexp.MustCompile(`^[\pL.][\pL\d_.]*`)
	symbolPattern = regexp.MustCompile(`^(?:<<?-|\*\*|%/?%|[=!<>]=)`)
)

// A lexer cuts R code into tokens on demand, so that faults come in file order.
type lexer struct {
	rest string
	line int
	// skipping is set for code that is left to R, whose strings may span lines and have any escape.
	skipping bool
}

func (l *lexer) next() (token, error) {
	l.skipBlanks()
	t := token{line: l.line}
	if l.rest == "" {
		return t, nil
	}
	r, size := utf8.DecodeRuneInString(l.rest)
	first := textio.Plain(string(r))
	t.kind, t.text = numberToken, numberPattern.FindString(l.rest)
	if t.text == "" {
		t.kind, t.text = nameToken, namePattern.FindString(l.rest)
	}
	if t.text == "" {
		t.kind, t.text = symbolToken, symbolPattern.FindString(l.rest)
	}
	if t.text != "" {
		l.rest = l.rest[len(t.text):]
		return t, nil
	}
	l.rest, t.text = l.rest[size:], first
	var err error
	switch first {
	case "\n":
		t.kind = newlineToken
		l.line++
	case `"`, "'":
		t.kind = textToken
		t.text, err = l.quoted(r)
	}
	return t, err
}

func (l *lexer) skipBlanks() {
	l.rest = strings.TrimLeftFunc(l.rest, func(r rune) bool { return r != '\n' && strings.TrimSpace(textio.Plain(string(r))) == "" })
	if strings.HasPrefix(l.rest, "#") {
		line, _, _ := strings.Cut(l.rest, "\n")
		l.rest = l.rest[len(line):]
	}
}

// quoted reads the rest of a string. One that a word processor's quote opened
// may be closed by any quote of that kind.
func (l *lexer) quoted(open rune) (string, error) {
	if l.skipping {
		return "", l.skipString(open)
	}
	var b strings.Builder
	for l.rest != "" && l.rest[0] != '\n' {
		r, size := utf8.DecodeRuneInString(l.rest)
		switch {
		case r == open, open >= utf8.RuneSelf && textio.Plain(string(r)) == textio.Plain(string(open)):
			l.rest = l.rest[size:]
			return b.String(), nil
		case r != '\\':
			l.rest = l.rest[size:]
		case len(l.rest) > 1 && strings.ContainsAny(l.rest[1:2], "\"'` "):
			r, l.rest = rune(l.rest[1]), l.rest[2:]
		default:
			escaped, _, tail, err := strconv.UnquoteChar(l.rest, 0)
			if err != nil || escaped == 0 {
				return "", fmt.Errorf(`%.2s is no escape that R knows; in a path write / or \\ for each backslash`, strings.TrimSpace(l.rest))
			}
			r, l.rest = escaped, tail
		}
		b.WriteRune(r)
	}
	return "", errors.New("the quote is not closed on this line")
}
