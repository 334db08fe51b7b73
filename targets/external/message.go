package external

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// The lines that go to a persistent runner and come from it.

const (
	expectedReply = `expected a line such as {"id": 1, "cost": 12.5} on standard output, with the id of the run`
	// mostObjects is at how many places in a line an answer is looked for.
	mostObjects = 100
	// longestError is how many characters of a runner's error are kept.
	longestError = 1000
)

var (
	objectStart = regexp.MustCompile(`\{\s*"`)
	// looseID finds the id in what is nearly JSON, such as a dictionary that Python has printed.
	looseID = regexp.MustCompile(`^\{.*['"]id['"]\s*:\s*(\d+)`)
	// Python, R, Julia and Java write numbers that JSON lacks. Strings are matched to be passed over.
	stringOrOddNumber = regexp.MustCompile(`"(?:\\.|[^"\\])*"|[-+]?\b(?i:infinity|inf|nan|na)\b`)
)

// request returns the line for a call, without its line break.
func request(c Call, id int) ([]byte, error) {
	message := struct {
		ID              int             `json:"id"`
		Parameters      json.RawMessage `json:"parameters"`
		Expression      string          `json:"expression,omitempty"`
		Instance        string          `json:"instance"`
		Seed            uint64          `json:"seed"`
		Bound           *float64        `json:"bound"`
		ConfigurationID int             `json:"configuration_id"`
		InstanceID      string          `json:"instance_id"`
		Labels          json.RawMessage `json:"labels,omitempty"`
	}{
		ID: id, Parameters: c.Parameters, Expression: c.Expression, Instance: c.Instance, Seed: c.Seed,
		ConfigurationID: c.Configuration, InstanceID: c.InstanceID, Labels: c.Labels,
	}
	if c.Bound > 0 {
		message.Bound = &c.Bound
	}
	if !c.IsFile && strings.HasPrefix(c.Instance, "'") { // a list's folder is quoted where a shell needs that
		message.Instance = strings.Join(Split(c.Instance, ""), " ")
	}
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(message)
	return bytes.TrimSpace(line.Bytes()), err
}

// A reply is a runner's answer, with its values as they were written.
type reply struct {
	ID, Cost, Time, Error, Trace json.RawMessage
	Parameters                   json.RawMessage // only a copy of the request has them, without a cost

	malformed string // the line, if it was meant as the answer and is no JSON
}

func (r *reply) failed() bool {
	return r.malformed != "" || given(r.Error) && scalar(r.Error) != "" && scalar(r.Error) != "false"
}

func given(value json.RawMessage) bool { return value != nil && string(value) != "null" }

// scalar returns the text of a number or a string. R's libraries put these in a list of one.
func scalar(value json.RawMessage) string {
	var list []json.RawMessage
	if bytes.HasPrefix(value, []byte("[")) && json.Unmarshal(value, &list) == nil && len(list) == 1 {
		value = list[0]
	}
	var text string
	if bytes.HasPrefix(value, []byte(`"`)) && json.Unmarshal(value, &text) == nil {
		return text
	}
	return string(value)
}

// findReply returns the answer to the request of that id, if the line ends in it: a program may
// leave a line of its own unfinished. For a line that only looks like an answer, it says what is wrong.
func findReply(line []byte, id int) (found *reply, hint string) {
	line = bytes.TrimSpace(line)
	if !bytes.HasSuffix(line, []byte("}")) {
		if _, isNumber := number(string(line)); isNumber {
			return nil, "it printed the bare number " + textio.Excerpt(string(line))
		}
		return nil, ""
	}
	r, isJSON := lastObject(line)
	if !isJSON {
		meant := looseID.FindSubmatch(line)
		if meant != nil && string(meant[1]) == strconv.Itoa(id) && !bytes.Contains(line, []byte("parameters")) {
			return &reply{malformed: string(line)}, ""
		}
		if bytes.Contains(line, []byte("cost")) {
			return nil, textio.Excerpt(string(line)) + " is no JSON"
		}
		return nil, ""
	}
	hasResult := r.Cost != nil || r.Error != nil || r.Time != nil
	written, _ := number(scalar(r.ID))
	switch {
	case written == float64(id) && (hasResult || r.Parameters == nil):
		return r, ""
	case hasResult && r.ID == nil:
		return nil, textio.Excerpt(string(line)) + ` has no "id"`
	case hasResult:
		return nil, fmt.Sprintf("%s is not for the id %d", textio.Excerpt(string(line)), id)
	}
	return nil, ""
}

// lastObject reads the JSON object with which a line ends.
func lastObject(line []byte) (*reply, bool) {
	for _, at := range objectStart.FindAllIndex(line, mostObjects) {
		text := line[at[0]:]
		if !json.Valid(text) {
			text = stringOrOddNumber.ReplaceAllFunc(text, func(token []byte) []byte {
				if token[0] == '"' {
					return token
				}
				return fmt.Appendf(nil, "%q", token)
			})
		}
		var r reply
		if json.Unmarshal(text, &r) == nil {
			return &r, true
		}
	}
	return nil, false
}

// readReply takes the cost, the time and the trace from an answer.
func (p *Program) readReply(r *reply, a *Answer) error {
	switch {
	case r.malformed != "":
		return fmt.Errorf("the answer %s is no JSON; %s", textio.Excerpt(r.malformed), expectedReply)
	case r.failed():
		return fmt.Errorf("the runner reports an error: %.*s", longestError, oneLine(scalar(r.Error)))
	case given(r.Time):
		if err := a.set("time", scalar(r.Time)); err != nil {
			return err
		}
	}
	switch {
	case p.Evaluator != "":
		return nil
	case p.TimeIsCost:
		a.Cost = a.Reported
		return nil
	case r.Cost == nil:
		return errors.New(`the answer has no "cost"; ` + expectedReply)
	}
	if err := a.set("cost", scalar(r.Cost)); err != nil {
		return err
	}
	return a.readTrace(r.Trace)
}

// oneLine leaves out the line breaks, and the control characters that a terminal would obey.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' || r >= 0x7f && r < 0xa0 }), " ")
}

var errTrace = errors.New(`the "trace" is not a list of [seconds, cost] in order of time, such as [[0.1, 20], [0.5, 12.5]]`)

// readTrace leaves out the points at which there was no finite cost yet.
func (a *Answer) readTrace(trace json.RawMessage) error {
	if !given(trace) {
		return nil
	}
	var points [][]json.RawMessage
	if json.Unmarshal(trace, &points) != nil {
		return errTrace
	}
	latest := 0.0
	for _, point := range points {
		if len(point) != 2 {
			return errTrace
		}
		seconds, hasSeconds := number(scalar(point[0]))
		cost, hasCost := number(scalar(point[1]))
		if !hasSeconds || !hasCost || seconds < latest || math.IsInf(seconds, 0) {
			return errTrace
		}
		latest = seconds
		if !math.IsInf(cost, 0) {
			a.Trace = append(a.Trace, [2]float64{seconds, cost})
		}
	}
	return nil
}
