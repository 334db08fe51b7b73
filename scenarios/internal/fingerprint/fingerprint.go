// Package fingerprint hashes the texts of a scenario, so that a campaign can tell whether they have changed.
package fingerprint

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/campaign/spacefile"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
)

// Text returns the SHA-256 of a text, in hexadecimal.
func Text(text string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(text))) }

var grammarToken = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|#.*|[\pL\pN_.+-]+|\S`)

// Meaning returns what a source says, whatever its comments and layout, and
// however the release that recorded it would have printed it.
func Meaning(source journal.Source) string {
	switch source.Key {
	case spec.GrammarKey:
		tokens := slices.DeleteFunc(grammarToken.FindAllString(source.Text, -1), func(token string) bool { return token[0] == '#' })
		return Text(strings.Join(tokens, " "))
	case spec.ParametersKey, spec.IraceParametersKey:
		if spacefile.Recognise(source.Name, source.Text) {
			if file, err := spacefile.Parse(source.Name, source.Text, ""); err == nil {
				return Text(file.Meaning)
			}
		} else if sp, err := iracefile.ParseParameters(source.Name, source.Text); err == nil {
			return Text(sp.String())
		}
	}
	return source.Hash
}
