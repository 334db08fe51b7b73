package simplify

import (
	"slices"
	"strings"
)

// describeIdle says what a form lacks, and which of that never acted.
func describeIdle(whole, form *tree) string {
	gone := whole.missingFrom(form)
	idle := slices.DeleteFunc(slices.Clone(gone), func(t *tree) bool { return !t.idle() })
	helpers := slices.DeleteFunc(gone, (*tree).idle)
	text := "removed " + names(idle) + ", which never acted"
	if added := standIns(form); len(added) > 0 {
		text = "replaced " + names(idle) + ", which never acted, with " + names(added)
	}
	if len(helpers) > 0 {
		text += ", and so dropped " + names(helpers)
	}
	return text
}

// describeNeedless says what a form lacks, for when it has proved no worse.
func describeNeedless(whole, form *tree) string {
	const why = ", at no loss in training"
	gone := whole.missingFrom(form)
	added := standIns(form)
	switch {
	case len(added) == 0:
		return "removed " + names(gone) + why
	case added[0].name == gone[0].name: // the same component, with fewer children
		return "removed " + names(gone[1:]) + why
	}
	return "replaced " + names(gone) + " with " + names(added) + why
}

func standIns(form *tree) []*tree {
	return slices.DeleteFunc(form.preorder(), func(t *tree) bool { return t.record != nil })
}

// names lists components as "A, B and C", each name once.
func names(parts []*tree) string {
	var words []string
	for _, part := range parts {
		if !slices.Contains(words, part.name) {
			words = append(words, part.name)
		}
	}
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}
