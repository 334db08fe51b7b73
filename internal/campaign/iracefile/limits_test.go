package iracefile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
)

func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

func TestLimits(t *testing.T) {
	const x = "x \"\" r (0, 99999)\n"
	parameters := func(text string) error {
		sp, err := ParseParameters("f", text)
		if err == nil {
			_, err = sp.Random(rand.New(rand.NewPCG(1, 0)))
		}
		return err
	}
	configurations := func(text string) error {
		sp, _ := ParseParameters("p", x)
		_, err := parseConfigurations("f", text, sp, func(string) {}, nil)
		return err
	}
	_, instances := parseInstances("", "f", strings.Repeat("a\n", maxInstances+1))
	_, scenario := parseScenario("f", strings.Repeat("\n", maxText+1))
	_, loop := parseScenario("f", `source("f")`)
	nested := strings.Repeat("c(1, ", 150) + strings.Repeat("1, ", 9999) + "1" + strings.Repeat(")", 150)
	for want, err := range map[string]error{
		"f:10001: there are more parameters than the limit of 10000":      parameters(numbered(maxParameters+1, "p%d \"\" c (a)\n")),
		"there are more values than the limit of 10000":                   parameters(`x "" c (` + numbered(maxValues, "v%d,") + "w)"),
		"f:50003: there are more forbidden rules than the limit of 50000": parameters(x + "[forbidden]\n" + strings.Repeat("F\n", maxRules+1)),
		"larger than the limit of 1000000 terms":                          parameters(x + "[forbidden]\nx %in% " + nested),
		"f:10002: there are more configurations than the limit of 10000":  configurations("x\n" + numbered(maxConfigurations+1, "%d\n")),
		"f:2: x is 1,500, whose comma may mark decimals or thousands":     configurations("x\n1,500"),
		"f:3: this is the configuration of line 2 again":                  configurations("x\n0,125\n0.125"),
		"f:100001: there are more instances than the limit of 100000":     instances,
		"the text is larger than the limit of 1 MiB":                      scenario,
		"f:1: source(...) is R code":                                      loop,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestAFolderOfTooManyFiles(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "a"), nil, 0o666); err != nil {
		t.Fatal(err)
	}
	w := walker{sieve: &filelist.Sieve{}, root: dir, visited: maxInstances}
	if err := w.visit(dir, nil); err == nil || !strings.Contains(err.Error(), "than the limit of 100000") {
		t.Errorf("got %v", err)
	}
}
