package spacefile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
)

// A File is what a PCS or ConfigSpace file says.
type File struct {
	Space *space.Space
	// Default has each parameter's default. It is nil if the file forbids that.
	Default space.Config
	// Notes say, with file and line, what is not done as the file asks.
	Notes []string
	// Meaning is the same for two files that differ only in comments and layout.
	Meaning string
}

// Styles of a switch, in which {name} and {value} stand for a parameter's.
const (
	pcsStyle  = "-{name} {value}" // as SMAC and ParamILS call a program
	jsonStyle = "--{name} {value}"
	// ACLibStyle leaves the dash and the blank to whoever calls AClib's wrapper.
	ACLibStyle = "{name}{value}"
)

var validStyle = regexp.MustCompile(`^(?:[\w@%+:,./= -]|\{name\})*\{value\}$`)

// CheckStyle refuses a style that makes no switch.
func CheckStyle(style string) error {
	if !validStyle.MatchString(style) {
		return fmt.Errorf(`found %s, expected a pattern that ends in {value}, such as "--{name}={value}" or "-{name} {value}"`, textio.Excerpt(style))
	}
	return nil
}

// ErrOwnSwitches is for a style that comes with a file of another kind.
var ErrOwnSwitches = errors.New("this is for PCS and ConfigSpace files; other files have their own switches")

type format int

const (
	otherFormat format = iota
	pcsFormat
	jsonFormat
	yamlFormat
)

var (
	jsonStart  = regexp.MustCompile(`^\s*\{\s*"[^"]*"\s*:`)
	pcsStart   = regexp.MustCompile(`^\s*[^\s"#|{\[]+\s*(?:\w+\s*)?[{\[]`)
	iraceStart = regexp.MustCompile(`^\s*[^\s"#|{]+\s*"`)
	yamlKey    = regexp.MustCompile(`^\w+: `)
)

// formatOf goes by the first line that tells, and failing that by the file's name.
func formatOf(path, text string) format {
	text = textio.Plain(text)
	if jsonStart.MatchString(text) {
		return jsonFormat
	}
	for line := range strings.Lines(text) {
		switch {
		case strings.HasPrefix(line, "hyperparameters:"):
			return yamlFormat
		case iraceStart.MatchString(line):
			return otherFormat
		case pcsStart.MatchString(line) && !yamlKey.MatchString(line):
			return pcsFormat
		}
	}
	return map[string]format{".pcs": pcsFormat, ".json": jsonFormat}[textio.Extension(path)]
}

// Recognise reports whether a text is for [Parse], and not a parameter file of irace's.
func Recognise(path, text string) bool { return formatOf(path, text) != otherFormat }

// Parse reads a text that was recognised. An empty style stands for the format's usual one.
func Parse(path, text, style string) (*File, error) {
	if err := textio.CheckSize(path, text, maxText); err != nil {
		return nil, err
	}
	d := &draft{path: path, byName: map[string]*parameter{}}
	var err error
	switch formatOf(path, text) {
	case yamlFormat:
		err = textio.Errorf(path, 0, "this looks like ConfigSpace's YAML, which is not read; save the space with to_json")
	case jsonFormat:
		style = cmp.Or(style, jsonStyle)
		err = d.readConfigSpace(text)
	default:
		style = cmp.Or(style, pcsStyle)
		err = d.readPCS(textio.Plain(text))
	}
	if err != nil {
		return nil, err
	}
	return d.compile(style)
}
