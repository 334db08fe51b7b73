package simplify

import "slices"

const (
	// An idle component takes its helpers with it, such as a perturbation that was called as the
	// run ended. They may have done at most this share of the work.
	mostWorkLost = 0.1
	// A component that did less of the work than this, and found nothing, only joined its children.
	mostWorkOfJoiner = 0.01
)

// prune removes what never acted, from the root down. It returns the same tree if nothing can go.
func (s *Simplifier) prune(whole *tree) *tree {
	for _, part := range whole.preorder() {
		form := s.firstRunnable(whole, part, s.withoutIdle(part))
		if form != nil {
			return s.prune(form)
		}
	}
	return whole
}

// firstRunnable puts each replacement in the place of a part, and returns the first result that
// the grammar derives. Failing that it returns the first that compiles, or else nil.
func (s *Simplifier) firstRunnable(whole, part *tree, replacements []*tree) *tree {
	var outside *tree
	for _, replacement := range replacements {
		form := whole.replace(part, replacement)
		if s.encode(form) != nil {
			return form
		}
		if outside == nil && s.compiles != nil && s.compiles(form.node()) {
			outside = form
		}
	}
	return outside
}

// withoutIdle lists what could do a part's work without a component that never acted, the nearest first.
func (s *Simplifier) withoutIdle(part *tree) []*tree {
	switch {
	case !slices.ContainsFunc(part.preorder(), (*tree).ran):
		return nil // it can only go together with its parent
	case !part.idle():
		return soleWorkingChild(part)
	}
	replacements := heirs(part)
	for _, standIn := range s.plainer(part) {
		if len(standIn.children)+len(standIn.args) > 0 { // or else it is no form of the part, but something else
			replacements = slices.Concat(replacements, []*tree{standIn}, s.wrapped(standIn))
		}
	}
	return slices.DeleteFunc(replacements, func(t *tree) bool { return compareSize(t, part) >= 0 || workLost(part, t) > mostWorkLost })
}

// ran reports whether the component acted, or at least did some work.
func (t *tree) ran() bool { return !t.idle() || t.work() > 0 }

// soleWorkingChild returns the child of a part that only joins it to others that never ran, as THEN
// does if the first of its searches takes the whole run. It returns none for any other part.
func soleWorkingChild(part *tree) []*tree {
	working := slices.DeleteFunc(slices.Clone(part.children), func(child *tree) bool {
		return !slices.ContainsFunc(child.preorder(), (*tree).ran)
	})
	joins := part.record != nil && part.work() < mostWorkOfJoiner && part.record.Improvements == 0
	if !joins || len(working) != 1 || len(part.children) == 1 {
		return nil
	}
	return working
}

// heirs are the descendants of an idle part that are reached through idle ones alone.
func heirs(part *tree) (found []*tree) {
	for _, child := range part.children {
		if slices.ContainsFunc(child.preorder(), (*tree).ran) {
			found = append(found, child)
		}
		if child.idle() {
			found = append(found, heirs(child)...)
		}
	}
	return found
}

// wrapped puts a stand-in under each component that takes it and nothing else. A grammar
// may allow it only so: a memetic search that never crosses is RESTARTS(FROM(…)).
func (s *Simplifier) wrapped(standIn *tree) (found []*tree) {
	for _, use := range s.uses {
		if len(use.Args) == 0 && len(use.Children) == 1 && slices.Contains(use.Children[0], standIn.name) {
			found = append(found, &tree{name: use.Name, children: []*tree{standIn}})
		}
	}
	return found
}

// workLost is the share of the work that was done by the descendants of a part that its replacement lacks.
func workLost(part, replacement *tree) (lost float64) {
	for _, gone := range part.missingFrom(replacement) {
		if gone != part {
			lost += gone.work()
		}
	}
	return lost
}
