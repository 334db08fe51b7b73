package textio

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	sniffSize = 512
	gzipMagic = "\x1f\x8b"
)

// decode returns the text of r as UTF-8 or Windows-1252, which only a look at
// each line can tell apart.
func decode(r io.Reader) (io.Reader, error) {
	packed := &counter{r: r}
	text, head, err := sniff(packed)
	if err == nil && bytes.HasPrefix(head, []byte(gzipMagic)) {
		var unpacked *gzip.Reader
		if unpacked, err = gzip.NewReader(text); err != nil {
			return nil, damaged(err)
		}
		text, head, err = sniff(&inflation{unpacked: counter{r: unpacked}, packed: packed})
	}
	if err != nil {
		return nil, err
	}
	if err := refuseForeign(head); err != nil {
		return nil, err
	}
	return transcode(text, head), nil
}

func sniff(r io.Reader) (*bufio.Reader, []byte, error) {
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(sniffSize)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return buffered, head, err
}

// transcode turns UTF-16 and UTF-32 into UTF-8. Without a byte-order mark, they
// show by the zero bytes of their ASCII characters.
func transcode(r io.Reader, head []byte) io.Reader {
	var zeros [4]int
	for i, b := range head {
		if b == 0 {
			zeros[i%4]++
		}
	}
	even, odd := zeros[0]+zeros[2], zeros[1]+zeros[3]
	mostly := func(these, others int) bool { return these > len(head)/8 && others <= these/8 }
	wide := func(top, next, low int) bool { return mostly(min(zeros[top], zeros[next]), zeros[low]) }
	marked := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"), wide(3, 2, 0):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(r)
	case wide(0, 1, 3):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM).NewDecoder().Reader(r)
	case marked("\xff\xfe"), marked("\xfe\xff"), mostly(odd, even):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(r)
	case mostly(even, odd):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().Reader(r)
	}
	return r
}

// decodeLine returns a line of UTF-8 or Windows-1252 as UTF-8.
func decodeLine(line []byte) []byte {
	// Files joined end to end have a mark on later lines too, an editor may have
	// taken one for three letters, and DOS padded a file with Ctrl-Z.
	line = bytes.TrimPrefix(line, []byte("\ufeff"))
	line = bytes.TrimPrefix(line, []byte("ï»¿"))
	line = bytes.TrimRight(line, "\x1a")
	if utf8.Valid(line) {
		return line
	}
	decoded := make([]byte, 0, 2*len(line))
	for _, b := range line {
		decoded = utf8.AppendRune(decoded, charmap.Windows1252.DecodeByte(b))
	}
	return decoded
}

func damaged(err error) error {
	return fmt.Errorf("the gzip stream is damaged or cut short: %w", err)
}
