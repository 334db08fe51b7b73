package components

// Activity is what one component of a heuristic did in a run.
type Activity struct {
	// Work is its own, without that of the children that it entered. The work of a child
	// that is called without [Run.Enter], such as a kind of move, is its parent's. The
	// root also has the work outside the heuristic, so all add up to the run's.
	Work int64
	// Improvements counts the new best solutions that were found during that work.
	Improvements int64
	// Last marks the component that made the last of them.
	Last bool
	// Acted reports whether it was called before the run ended, and did its own job.
	Acted bool
}

// Actor is a component that may run without doing its own job, as a memetic search does
// if it never gets to cross two solutions. Any other component acts by being called.
type Actor interface {
	// Acted is asked after the run.
	Acted() bool
}

// outside is the place of a run that is in no component.
const outside = -1

// ledger shares a run's work and improvements out among the components of its heuristic.
// It is written to when a component is entered or left, and never when work is spent.
type ledger struct {
	heuristic *Heuristic
	// accounts are in preorder. They outlast a tree, since a run may build several.
	accounts []account
	place    int   // the account of the component that is running, or outside
	settled  int64 // the work that is in the accounts
	last     int   // the account with the latest improvement, or outside
}

type account struct {
	component          Component // in the latest tree
	work, improvements int64
	called             bool
	actedEarlier       bool // in an earlier tree
}

// Build is [Heuristic.Build] for a tree whose activity the run records.
func (r *Run) Build(h *Heuristic) Component {
	var tree []Component
	root := h.root.build(&tree).Interface()
	if r.ledger.heuristic != h {
		r.ledger = ledger{heuristic: h, accounts: make([]account, len(tree)), place: outside, last: outside}
	}
	for i, component := range tree {
		a := &r.ledger.accounts[i]
		a.actedEarlier = a.didItsJob()
		a.component = component
	}
	return root
}

func (a *account) didItsJob() bool {
	if actor, ok := a.component.(Actor); ok {
		return a.actedEarlier || actor.Acted()
	}
	return a.component != nil
}

// Enter counts the work and the improvements from here on as those of a component. Give
// its result to [Run.Leave] when the component has returned. The pair takes some
// nanoseconds, so it belongs around a search or a perturbation, and not around a move.
// What is no node of the heuristic's tree counts as a part of its caller.
func (r *Run) Enter(c Component) (caller int) {
	caller = r.ledger.place
	place := r.ledger.find(c)
	if place == outside {
		return caller
	}
	if !r.done {
		r.ledger.accounts[place].called = true
	}
	r.moveTo(place)
	return caller
}

// Leave goes back to the component that called [Run.Enter].
func (r *Run) Leave(caller int) { r.moveTo(caller) }

// Use records that a component was called, and leaves its work to the caller.
func (r *Run) Use(c Component) {
	if place := r.ledger.find(c); place != outside {
		r.ledger.accounts[place].called = true
	}
}

// find looks only below the running component, where its children come first.
func (l *ledger) find(c Component) int {
	for place := l.place + 1; place < len(l.accounts); place++ {
		if l.accounts[place].component == c {
			return place
		}
	}
	return outside
}

func (r *Run) moveTo(place int) {
	l := &r.ledger
	if len(l.accounts) == 0 {
		return
	}
	l.accounts[max(l.place, 0)].work += r.work - l.settled
	l.place, l.settled = place, r.work
}

// countImprovement credits the running component. A solution from outside the heuristic,
// such as a problem's own greedy one, is to no component's credit.
func (l *ledger) countImprovement() {
	if len(l.accounts) > 0 && l.place != outside {
		l.accounts[l.place].improvements++
		l.last = l.place
	}
}

// Activity returns what each component of h has done, in preorder of the derivation. It
// is nil unless h is the heuristic that [Run.Build] was last given.
func (r *Run) Activity(h *Heuristic) []Activity {
	l := &r.ledger
	if l.heuristic != h {
		return nil
	}
	r.moveTo(l.place)
	activity := make([]Activity, 0, len(l.accounts))
	// A child is taken to be called with its parent, unless the parent tells of each call.
	var visit func(t *template, implied bool) (called bool)
	visit = func(t *template, implied bool) bool {
		place := len(activity)
		a := &l.accounts[place]
		activity = append(activity, Activity{Work: a.work, Improvements: a.improvements, Last: place == l.last})
		called := a.called || implied
		for i, child := range t.children {
			childCalled := visit(child, called && !t.kind.slots[i].optional)
			called = called || childCalled
		}
		activity[place].Acted = called && a.didItsJob()
		return called
	}
	visit(h.root, true)
	return activity
}
