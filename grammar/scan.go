package grammar

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	tokenEnd     tokenKind = iota
	tokenNewline           // in grammars only
	tokenWord              // a name, a number or a keyword
	tokenQuoted            // text is what the quotes hold
	tokenRule              // text is what the angle brackets hold
	tokenSymbol            // "::=", or any other single character
	tokenBroken            // text says what is wrong
)

type token struct {
	kind         tokenKind
	text         string
	line, column int
}

// String describes the token for an error message.
func (t token) String() string {
	switch t.kind {
	case tokenEnd:
		return "the end of the text"
	case tokenNewline:
		return "the end of the line"
	case tokenRule:
		return "<" + shorten(t.text) + ">"
	case tokenQuoted:
		return "the quoted text " + strconv.Quote(shorten(t.text))
	case tokenBroken:
		return t.text
	default:
		return strconv.Quote(shorten(t.text))
	}
}

// is reports whether the token is the given symbol or keyword.
func (t token) is(text string) bool {
	return (t.kind == tokenSymbol || t.kind == tokenWord) && t.text == text
}

func (t token) isName() bool {
	return t.kind == tokenWord && !strings.ContainsAny(t.text, ".+")
}

func (t token) isValue() bool {
	return t.kind == tokenWord || t.kind == tokenQuoted
}

// A scanner cuts a grammar or an expression into tokens, one ahead.
type scanner struct {
	token        token // the next one
	rest         string
	line, column int
	lines        bool // line ends are tokens, and # starts a comment
	open         int  // unclosed brackets, inside which line ends are spaces

	endLine, endColumn int // after the last thing written, where an early end is reported
}

func newScanner(text string, lines bool) scanner {
	text = lineEnds.Replace(strings.TrimPrefix(text, "\ufeff"))
	s := scanner{rest: text, line: 1, column: 1, endLine: 1, endColumn: 1, lines: lines}
	s.next()
	return s
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// next returns the token ahead and moves past it.
func (s *scanner) next() token {
	t := s.token
	s.skipSpace()
	s.token = token{line: s.line, column: s.column}
	s.token.kind, s.token.text = s.scan()
	if s.token.kind == tokenEnd {
		s.token.line, s.token.column = s.endLine, s.endColumn
	} else if s.token.kind != tokenNewline {
		s.endLine, s.endColumn = s.line, s.column
	}
	return t
}

// accept moves past the token ahead if it is the given symbol or keyword.
func (s *scanner) accept(text string) bool {
	found := s.token.is(text)
	if found {
		s.next()
	}
	return found
}

func (s *scanner) skipSpace() {
	for {
		s.takeWhile(func(r rune) bool {
			return unicode.IsSpace(r) && (r != '\n' || !s.lines || s.open > 0)
		})
		if !s.lines || !strings.HasPrefix(s.rest, "#") {
			return
		}
		s.takeWhile(func(r rune) bool { return r != '\n' })
	}
}

func (s *scanner) scan() (tokenKind, string) {
	r, size := utf8.DecodeRuneInString(s.rest)
	switch {
	case s.rest == "":
		return tokenEnd, ""
	case r == '\n':
		return tokenNewline, s.take(1)
	case r == '"':
		return s.scanQuoted()
	case r == '<':
		return s.scanRule()
	case isWordRune(r):
		return limited(tokenWord, s.takeWhile(isWordRune))
	case strings.HasPrefix(s.rest, "::="):
		size = len("::=")
	case strings.ContainsRune("([{", r):
		s.open++
	case strings.ContainsRune(")]}", r):
		s.open--
	}
	return tokenSymbol, s.take(size)
}

func (s *scanner) scanQuoted() (tokenKind, string) {
	quoted, err := strconv.QuotedPrefix(s.rest)
	if err != nil {
		s.take(1)
		return tokenBroken, `a quote that is not closed on its line, or holds a lone \`
	}
	text, _ := strconv.Unquote(s.take(len(quoted))) // QuotedPrefix has checked it
	return tokenQuoted, text
}

func (s *scanner) scanRule() (tokenKind, string) {
	s.take(1)
	name := s.takeWhile(isNameRune)
	if name == "" || !strings.HasPrefix(s.rest, ">") {
		return tokenBroken, fmt.Sprintf(`%q, not a name of letters, digits, - and _ closed by ">"`, "<"+shorten(name))
	}
	s.take(1)
	return limited(tokenRule, name)
}

func limited(kind tokenKind, text string) (tokenKind, string) {
	if len(text) > maxName {
		return tokenBroken, fmt.Sprintf("%q, longer than the limit of %d bytes", shorten(text), maxName)
	}
	return kind, text
}

// decimalComma reports whether the token ahead is the comma in a number such as 0,5.
func (s *scanner) decimalComma(before string) bool {
	return s.token.is(",") && s.rest != "" && unicode.IsDigit(rune(s.rest[0])) && strings.Trim(before, "+-0123456789") == ""
}

const noComma = "a point in a number such as 0.5, and no mark between thousands"

func (s *scanner) takeWhile(keep func(rune) bool) string {
	return s.take(len(s.rest) - len(strings.TrimLeftFunc(s.rest, keep)))
}

func (s *scanner) take(size int) string {
	text := s.rest[:size]
	s.rest = s.rest[size:]
	for _, r := range text {
		s.column++
		if r == '\n' {
			s.line, s.column = s.line+1, 1
		}
	}
	return text
}

func isNameRune(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == '_'
}

func isWordRune(r rune) bool {
	return isNameRune(r) || r == '.' || r == '+'
}

// quoteValue writes a value so that it scans as one token.
func quoteValue(value string) string {
	if value != "" && len(value) <= maxName && strings.TrimLeftFunc(value, isWordRune) == "" {
		return value
	}
	return strconv.Quote(value)
}

// shorten keeps a message readable when the input is not what we think it is.
func shorten(text string) string {
	const most = 60
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	return fmt.Sprintf("%.*s...", most, text)
}
