package components

import (
	"fmt"
	"strings"
	texttemplate "text/template"

	"github.com/gramrace/gramrace/grammar"
)

// Pseudocode words the component at the root of a derivation as a procedure. It
// is called self, and calls its children by the names given. The result is empty
// if the family has no wording for the component.
//
// A family's pseudocode.txt defines a [text/template] under each component's
// name. Its fields are self, the roles of the children, and the arguments, with
// their defaults filled in. The text outside the definitions is a legend, which a
// nil node asks for.
func (f *Family) Pseudocode(node *grammar.Node, self string, children []string) (string, error) {
	wording, err := texttemplate.New("").Option("missingkey=error").Parse(f.pseudocode)
	if err != nil {
		return "", fmt.Errorf("pseudocode.txt of family %s: %w", f.name, err)
	}
	var text strings.Builder
	if node == nil {
		err := wording.Execute(&text, nil)
		return strings.TrimSpace(text.String()), err
	}
	k := f.kinds[node.Name]
	if k == nil || wording.Lookup(node.Name) == nil {
		return "", nil
	}
	if err := k.checkChildren(len(children)); err != nil {
		return "", err
	}
	fields := map[string]string{"self": self}
	for i, s := range k.slots {
		fields[s.role] = children[i]
	}
	for _, a := range k.arguments {
		fields[a.name] = k.defaultOf(a)
	}
	for _, arg := range node.Args {
		fields[arg.Name] = arg.Value
	}
	if err := wording.ExecuteTemplate(&text, node.Name, fields); err != nil {
		return "", err
	}
	return strings.TrimSpace(text.String()), nil
}
