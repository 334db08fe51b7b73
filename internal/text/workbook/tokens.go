package workbook

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
)

// tokens streams the XML of a large part. Like [bufio.Scanner] it stops at the
// first fault, which is then in err.
type tokens struct {
	part    io.ReadCloser
	decoder *xml.Decoder
	pending int // bytes read since the last token
	depth   int
	begun   bool
	err     error
}

func openTokens(part *zip.File) (*tokens, error) {
	err := checkSize(part, maxUnpacked)
	if err != nil {
		return nil, err
	}
	r, err := part.Open()
	if err != nil {
		return nil, damaged(err)
	}
	t := &tokens{part: r}
	t.decoder = xml.NewDecoder(t)
	return t, nil
}

var errLongToken = fmt.Errorf("a text or tag is longer than the limit of %d MiB", maxToken>>20)

// Read feeds the decoder, which would otherwise hold a token of any length.
func (t *tokens) Read(p []byte) (int, error) {
	if t.pending > maxToken {
		return 0, errLongToken
	}
	n, err := t.part.Read(p)
	t.pending += n
	return n, err
}

// next returns nil after the last token. Only then is the part's checksum known to be right.
func (t *tokens) next() xml.Token {
	if t.err != nil {
		return nil
	}
	token, err := t.decoder.RawToken()
	t.pending = 0
	switch token.(type) {
	case xml.StartElement:
		t.depth, t.begun = t.depth+1, true
	case xml.EndElement:
		t.depth--
	}
	switch {
	case err == nil:
		return token
	case errors.Is(err, errLongToken):
		t.err = err
	case !errors.Is(err, io.EOF):
		t.err = damaged(err)
	case t.depth != 0 || !t.begun:
		t.err = damaged(io.ErrUnexpectedEOF)
	}
	return nil
}

// plainText returns the text of the element that has just begun.
func (t *tokens) plainText() string {
	text := ""
	for depth := t.depth; t.depth >= depth; {
		switch token := t.next().(type) {
		case nil:
			return ""
		case xml.CharData:
			text += string(token)
			t.checkLength(len(text))
		}
	}
	return text
}

// richText joins the runs of a text that has just begun, without the guides to
// pronunciation that Japanese Excel adds.
func (t *tokens) richText() string {
	var text strings.Builder
	for depth := t.depth; t.depth >= depth; {
		switch token := t.next().(type) {
		case nil:
			return ""
		case xml.StartElement:
			switch token.Name.Local {
			case "t":
				text.WriteString(t.plainText())
				t.checkLength(text.Len())
			case "rPh":
				t.plainText()
			}
		}
	}
	return unescape(text.String())
}

func (t *tokens) checkLength(length int) {
	if length > maxToken && t.err == nil {
		t.err = errLongToken
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// escape is how a workbook writes a character that XML cannot hold: _x000D_.
var escape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escape.ReplaceAllStringFunc(text, func(code string) string {
		character, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(character))
	})
}
