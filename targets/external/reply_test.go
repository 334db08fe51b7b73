package external

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	plainRunner = Program{}
	wholeWord   = Program{Cost: regexp.MustCompile(`^Best: (\S+)$`)}
	digitsAfter = Program{Cost: regexp.MustCompile(`Best: ([0-9.]+)`)}
	digitsAtEnd = Program{Cost: regexp.MustCompile(`(\d+)$`)}
	firstOfTwo  = Program{Cost: regexp.MustCompile(`Best: (\d+)?,`)}
	aclibRunner = Program{ACLib: true}
)

const aclibStart = `Result of this algorithm run: {"status": "SUCCESS", `

// replies have the cost 12, or else the fault.
var replies = []struct {
	program       Program
	output, fault string
}{
	{plainRunner, "\uFEFF12\r\n", ""},
	{plainRunner, "\uFEFF\r\n\t1.2D+1 \t 3\r\n\r\n", ""},
	{wholeWord, "\uFEFFBest: 12\r\n", ""},
	{wholeWord, "Best: 13\r\uFEFFBest: 12\r\nbye \xe9", ""},
	{digitsAfter, "Best: 12, after 3 s", ""},
	{digitsAfter, "Best: 12 " + strings.Repeat("1 ", 1<<20), ""},
	{digitsAtEnd, "step 1, 12", ""},
	{firstOfTwo, "Best: 12,5", ""},
	{Program{Cost: regexp.MustCompile(`([^,]+)$`)}, "3,4,12", ""},
	{aclibRunner, "\uFEFF" + aclibStart + `"cost": 12,"runtime": 1}` + "\r\n", ""},
	{plainRunner, "12,5", `the cost is "12,5", whose comma is ambiguous`},
	{plainRunner, "12 0,5", `the time is "0,5", whose comma`},
	{plainRunner, "\xff\xfe1\x002\x00\r\x00\n\x00", "UTF-16"},
	{wholeWord, "B\x00e\x00s\x00t\x00:\x00 \x001\x00", "UTF-16"},
	{wholeWord, "Best: 1,234.5", "comma is ambiguous"},
	{digitsAfter, "Best: 12,5", "put it in the cost pattern"},
	{digitsAfter, "Best: 1.2e+06", `takes only "1.2" of "1.2e+06"`},
	{digitsAtEnd, "Best: 12,5", "comma is ambiguous"},
	{digitsAtEnd, "Best: 12.5", `takes only "5" of "12.5"`},
	{firstOfTwo, "Best: ,", `the cost is ""`},
	{aclibRunner, aclibStart + `"cost": 12,5, "runtime": 1}`, "comma is ambiguous"},
}

// readOutput reads what arrives in pieces of the given size.
func readOutput(p Program, output []byte, size int) (o Outcome, fault string) {
	stdout, stderr := p.captures(Call{})
	for piece := range slices.Chunk(output, size) {
		if _, err := stdout.Write(piece); err != nil {
			return o, err.Error()
		}
	}
	if err := p.read(Call{}, stdout, stderr, &o); err != nil {
		return o, err.Error()
	}
	return o, ""
}

func TestRepliesAreReadOrRefused(t *testing.T) {
	for _, r := range replies {
		o, fault := readOutput(r.program, []byte(r.output), 4096)
		if !strings.Contains(fault, r.fault) || r.fault == "" && (fault != "" || o.Cost != 12) {
			t.Errorf("%.80q gives %v, %q; want %q", r.output, o.Cost, fault, r.fault)
		}
	}
}

func TestBothStreamsHaveALimit(t *testing.T) {
	stdout, stderr := wholeWord.captures(Call{})
	for _, c := range []*capture{stdout, stderr} {
		c.size = mostOutput - 1
		if _, err := c.Write([]byte("1")); err != nil {
			t.Error(err)
		}
		if _, err := c.Write([]byte("1")); err == nil || err.Error() != c.name+" is longer than the limit of 1024 MiB" {
			t.Errorf("past the limit, %s gives %v", c.name, err)
		}
	}
}

// FuzzReply holds that a result is sound, and the same however the pipe cuts
// the output and whatever ends its lines.
func FuzzReply(f *testing.F) {
	for _, r := range replies {
		f.Add(r.output[:min(len(r.output), 100)], uint8(2))
	}
	f.Fuzz(func(t *testing.T, output string, size uint8) {
		if len(output) > keptBytes {
			t.Skip()
		}
		for _, p := range []Program{plainRunner, wholeWord, digitsAfter, digitsAtEnd, firstOfTwo, aclibRunner, {NeedsTime: true}} {
			o, fault := readOutput(p, []byte(output), keptBytes)
			if math.IsNaN(o.Cost) || !(o.Reported >= 0) || math.IsInf(o.Reported, 0) {
				t.Fatalf("%v gives %+v", p.Cost, o)
			}
			if cut, cutFault := readOutput(p, []byte(output), 1+int(size)); cut != o || cutFault != fault {
				t.Fatalf("%v gives %+v, %q, but in pieces %+v, %q", p.Cost, o, fault, cut, cutFault)
			}
			windows := byteOrderMark + "\r\n" + strings.ReplaceAll(output, "\n", "\r\n")
			if other, otherFault := readOutput(p, []byte(windows), keptBytes); fault == "" && len(windows) <= keptBytes &&
				!strings.Contains(output, byteOrderMark) && (other != o || otherFault != "") {
				t.Fatalf("%v gives %+v, but from Windows %+v, %q", p.Cost, o, other, otherFault)
			}
		}
	})
}
