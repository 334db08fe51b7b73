package external

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

const (
	mostOutput  = 1 << 30  // bytes of a stream
	mostReply   = 1 << 20  // of one that should be nothing but numbers
	longestLine = 16 << 20 // of one that a pattern searches
	keptBytes   = 2 << 10  // of each end of a stream

	byteOrderMark = "\uFEFF"
)

// A capture keeps the two ends of a stream, and a pattern's last match in it.
type capture struct {
	name    string
	most    int64
	pattern *regexp.Regexp

	head, tail []byte
	size       int64
	fault      error  // the limit that was passed
	line       []byte // not ended yet
	found      []byte // the last line that matches
}

func newCaptures() (stdout, stderr *capture) {
	return &capture{name: "standard output", most: mostOutput}, &capture{name: "standard error", most: mostOutput}
}

func (c *capture) Write(data []byte) (int, error) {
	c.size += int64(len(data))
	n := min(len(data), keptBytes-len(c.head))
	c.head = append(c.head, data[:n]...)
	c.tail = appendLast(c.tail, data[n:], keptBytes)
	if c.pattern != nil {
		c.line = append(c.line, data...)
		if end := bytes.LastIndexAny(data, "\r\n"); end >= 0 {
			end += len(c.line) - len(data)
			c.search(c.line[:end])
			c.line = append(c.line[:0], c.line[end+1:]...)
		}
	}
	switch {
	case c.size > c.most:
		c.fault = fmt.Errorf("%s is longer than the limit of %d MiB", c.name, c.most>>20)
	case len(c.line) > longestLine:
		c.fault = errLongLine(c.name)
	}
	return len(data), c.fault
}

func errLongLine(stream string) error {
	return fmt.Errorf("a line of %s is longer than the limit of %d MiB", stream, longestLine>>20)
}

// appendLast appends, and keeps the last so many bytes.
func appendLast(kept, data []byte, most int) []byte {
	kept = append(kept, data[max(len(data)-most, 0):]...)
	return kept[max(len(kept)-most, 0):]
}

// search keeps the last of some whole lines that the pattern matches.
func (c *capture) search(lines []byte) {
	if prefix, _ := c.pattern.LiteralPrefix(); !bytes.Contains(lines, []byte(prefix)) {
		return
	}
	for end := len(lines); end > 0; {
		start := bytes.LastIndexAny(lines[:end], "\r\n") + 1
		// A script that joins the output of several programs has several marks.
		if line := bytes.TrimPrefix(lines[start:end], []byte(byteOrderMark)); len(line) > 0 && c.pattern.Match(line) {
			c.found = append(c.found[:0], line...)
			return
		}
		end = start - 1
	}
}

// A match is the text of a pattern's last group. Where the pattern begins or
// ends with that group, the rest of the line on that side comes with it.
type match struct{ before, group, after string }

// last returns the pattern's last match, once the stream has ended.
func (c *capture) last() (m match, ok bool) {
	c.search(c.line)
	if c.found == nil {
		return m, false
	}
	at := c.pattern.FindSubmatchIndex(c.found)
	start, end := at[len(at)-2], at[len(at)-1]
	if start < 0 {
		return m, true
	}
	m.group = string(c.found[start:end])
	if start == at[0] {
		m.before = string(c.found[:start])
	}
	if end == at[1] {
		m.after = string(c.found[end:])
	}
	return m, true
}

// binary tells data from text, which may have colours, a stray control character
// or the letters of an old code page.
func (c *capture) binary() bool {
	sample := string(c.head) + string(c.tail)
	controls, invalid := 0, 0
	for _, r := range sample {
		if r == utf8.RuneError {
			invalid++
		} else if r < ' ' && !strings.ContainsRune("\a\b\t\n\v\f\r\x1b", r) {
			controls++
		}
	}
	return controls > len(sample)/10 || controls > 0 && controls+invalid > len(sample)/4
}

func (c *capture) String() string {
	if c.binary() {
		return fmt.Sprintf("[%d bytes of binary output]", c.size)
	}
	gap := ""
	if lost := c.size - int64(len(c.head)+len(c.tail)); lost > 0 {
		gap = fmt.Sprintf("\n[%d bytes left out]\n", lost)
	}
	return strings.TrimSpace(strings.ToValidUTF8(string(c.head)+gap+string(c.tail), "\uFFFD"))
}

func transcript(stdout, stderr *capture) string {
	if complaints := stderr.String(); complaints != "" {
		return strings.TrimSpace(stdout.String() + "\n[standard error]\n" + complaints)
	}
	return stdout.String()
}
