package external

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

var (
	aclibReply = regexp.MustCompile(`Result of this algorithm run:\s*(\{.*\})`)
	// Python writes Infinity and NaN, which are no JSON. A decimal comma is taken along, to be refused.
	aclibField = regexp.MustCompile(`"(status|cost|runtime)"\s*:\s*"?([^\s",}]+(?:,\d+)*)`)
	// What a pattern such as ([0-9.]+) leaves of 12,5 or 1e+06.
	numberStart = regexp.MustCompile(`\d[\d.,]*([.,]|[eE][-+]?)$`)
	numberEnd   = regexp.MustCompile(`^([.,]\d+|[eE][-+]?\d+)+`)
	commaNumber = regexp.MustCompile(`^[-+]?[\d.]*(,\d[\d.]*)+([eE][-+]?\d+)?$`)
)

var errBinary = errors.New("standard output is binary or UTF-16; expected the cost as ASCII or UTF-8 text. " +
	`To tune for the output's size, count it, as in sh -c '... | wc -c'; for the running time, set cost = "time"`)

// captures returns what takes the output of a call.
func (p *Program) captures(c Call) (stdout, stderr *capture) {
	stdout, stderr = newCaptures()
	switch {
	case len(c.Evaluate) > 0:
		stdout.most = mostReply
	case p.ACLib:
		stdout.pattern = aclibReply
	case p.TimeIsCost:
	case p.Cost != nil:
		stdout.pattern = p.Cost
	default:
		stdout.most = mostReply
	}
	return stdout, stderr
}

// read takes the cost and the time from the output of a call that ended well.
func (p *Program) read(c Call, stdout, stderr *capture, o *Outcome) (err error) {
	switch {
	case len(c.Evaluate) > 0:
		o.Reported = 0 // an evaluator's own time is no run's
		err = readNumbers(stdout, o, 1, "cost", "time")
	case p.ACLib:
		err = readACLib(stdout, o)
	case p.TimeIsCost:
		o.Cost = o.Seconds
	case p.Cost != nil:
		err = readMatch(stdout, o)
	case p.Evaluator != "":
		err = readNumbers(stdout, o, 0, "time")
	case p.NeedsTime:
		err = readNumbers(stdout, o, 2, "cost", "time")
	default:
		err = readNumbers(stdout, o, 1, "cost", "time")
	}
	switch {
	case err == nil:
	case stdout.size == 0 && stderr.size > 0:
		return fmt.Errorf("%w (standard error is never read for it)", err)
	case stdout.binary():
		return errBinary
	}
	return err
}

// readNumbers reads an output of nothing but the named numbers, of which the first few are required.
func readNumbers(stdout *capture, o *Outcome, required int, names ...string) error {
	text := strings.TrimSpace(strings.TrimPrefix(stdout.String(), byteOrderMark))
	fields := strings.Fields(text)
	if len(fields) < required || len(fields) > len(names) {
		expected := [...]string{"a time or nothing", "a cost, or a cost and a time,", "a cost and a time"}[required]
		found := "nothing"
		if text != "" {
			found = textio.Excerpt(text)
		}
		return fmt.Errorf("expected %s on standard output, found %s", expected, found)
	}
	for i, field := range fields {
		if err := o.set(names[i], field); err != nil {
			return err
		}
	}
	return nil
}

func readMatch(stdout *capture, o *Outcome) error {
	m, ok := stdout.last()
	if !ok {
		return fmt.Errorf("no line of standard output matches the cost pattern %s", stdout.pattern)
	}
	text := strings.TrimSpace(m.group)
	whole := numberStart.FindString(m.before) + m.group + numberEnd.FindString(m.after)
	switch comma := strings.Contains(whole, ","); {
	case whole == m.group, comma && strings.Contains(stdout.pattern.String(), ","):
		return o.set("cost", text)
	case comma && commaNumber.MatchString(whole):
		return fmt.Errorf("%w; if the comma parts two numbers, put it in the cost pattern", o.set("cost", whole))
	}
	return fmt.Errorf(`the cost pattern takes only %s of %s; let its group take the whole number, as (\S+) does`,
		textio.Excerpt(text), textio.Excerpt(whole))
}

func readACLib(stdout *capture, o *Outcome) error {
	reply, ok := stdout.last()
	if !ok {
		return errors.New(`expected a line "Result of this algorithm run: {...}" on standard output`)
	}
	fields := map[string]string{}
	for _, m := range aclibField.FindAllStringSubmatch(reply.group, -1) {
		if m[2] != "null" && fields[m[1]] == "" {
			fields[m[1]] = m[2]
		}
	}
	if status := fields["status"]; status != "SUCCESS" && status != "TIMEOUT" {
		return fmt.Errorf("the status is %s; expected SUCCESS or TIMEOUT", textio.Excerpt(status))
	}
	if runtime := fields["runtime"]; runtime != "" {
		if err := o.set("time", runtime); err != nil {
			return err
		}
		if fields["cost"] == "" {
			fields["cost"] = runtime
		}
	}
	return o.set("cost", fields["cost"])
}

func (o *Outcome) set(name, text string) error {
	v, ok := number(text)
	switch {
	case commaNumber.MatchString(text): // a decimal comma, a separator of thousands, or two numbers
		return fmt.Errorf("the %s is %s, whose comma is ambiguous; expected a number such as 1234.5, as LC_ALL=C makes most programs print",
			name, textio.Excerpt(text))
	case !ok:
		return fmt.Errorf("the %s is %s; expected a number", name, textio.Excerpt(text))
	case name == "cost":
		o.Cost = v
	case v < 0 || math.IsInf(v, 0):
		return fmt.Errorf("the time is %s; expected a finite number of seconds, not below 0", textio.Excerpt(text))
	default:
		o.Reported = v
	}
	return nil
}

// number reads what R does: decimal, hexadecimal and infinite numbers.
func number(text string) (float64, bool) {
	text = strings.ToLower(text)
	if !strings.Contains(text, "0x") {
		text = strings.Replace(text, "d", "e", 1) // Fortran's exponent
	} else if !strings.Contains(text, "p") {
		text += "p0"
	}
	v, err := strconv.ParseFloat(text, 64)
	return v, (err == nil || errors.Is(err, strconv.ErrRange)) && !math.IsNaN(v) && !strings.Contains(text, "_")
}
