package operand

import (
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios"
)

// IsOfProgram reports whether a word is the export or the campaign of an external program, with or without a label.
func IsOfProgram(word string) bool {
	if !IsExport(word) {
		m, _ := cutLabel(word, IsExport)
		word = m.text
	}
	if !IsExport(word) {
		return false
	}
	export, err := scenarios.ReadExport(word)
	return err == nil && export.Problem == "" // a fault shows when it is read in earnest
}

var (
	startWord = regexp.MustCompile(`^start(:.*)?$`)
	// What follows a label is values or an expression, and not the first value of several.
	labelled = regexp.MustCompile(`^([^=(\s]+)=([^=(\s,]+[=(].*)$`)
)

// IsStart reports whether a word names a scenario's starting configurations, and no file.
func IsStart(word string) bool {
	_, missing := os.Stat(word)
	return missing != nil && startWord.MatchString(word)
}

// SortConfigurations tells a program's configurations from its instances by what each is, not by
// its place. A configuration without a label has an empty one.
func SortConfigurations(operands []string) (labels, configurations, instances []string) {
	isNamed := func(text string) bool { return IsExport(text) || IsStart(text) }
	for _, operand := range operands {
		m, hasLabel := cutLabel(operand, isNamed)
		parts := labelled.FindStringSubmatch(operand)
		switch {
		case isNamed(operand):
			m = mention{text: operand}
		case len(Files(operand)) > 0, !hasLabel && !strings.ContainsAny(operand, "=(") && strings.ContainsAny(operand, `./\*?`):
			instances = append(instances, operand)
			continue
		case hasLabel && isNamed(m.text):
		case parts != nil:
			m = mention{parts[1], parts[2]}
		default:
			m = mention{text: operand}
		}
		labels, configurations = append(labels, m.label), append(configurations, m.text)
	}
	return labels, configurations, instances
}

// ProgramFiles lists the files of a program's instances, each once. Others are files that a glob may match, but that are no instances.
func ProgramFiles(patterns, others []string) (files []string, err error) {
	seen := map[string]bool{}
	for _, other := range others {
		seen[filelist.Absolute(other)] = true
	}
	for _, pattern := range patterns {
		matches := new(filelist.Sieve).Match("", pattern)
		switch {
		case len(matches) == 0 && !IsExport(pattern):
			return nil, textio.Errorf(pattern, 0, "no file matches this; for an instance that is no file, use --instance-line")
		case len(matches) == 0:
			return nil, fmt.Errorf("%s is a campaign's folder; expected instances", pattern)
		}
		for _, file := range matches {
			if !seen[filelist.Absolute(file)] {
				seen[filelist.Absolute(file)] = true
				files = append(files, file)
			}
		}
	}
	if len(patterns) > 0 && len(files) == 0 {
		return nil, fmt.Errorf("%s matches no instance", patterns[0])
	}
	return files, nil
}
