// Package builtin registers the problems that ship with gramrace. Import it for
// that effect.
package builtin

import (
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/clique"
	"github.com/gramrace/gramrace/targets/colouring"
	"github.com/gramrace/gramrace/targets/exams"
	"github.com/gramrace/gramrace/targets/flowshop"
	"github.com/gramrace/gramrace/targets/itc2007"
	"github.com/gramrace/gramrace/targets/maxcut"
	"github.com/gramrace/gramrace/targets/qap"
	"github.com/gramrace/gramrace/targets/qubo"
	"github.com/gramrace/gramrace/targets/strip"
	"github.com/gramrace/gramrace/targets/testassignment"
	"github.com/gramrace/gramrace/targets/toronto"
)

func init() {
	targets.Register(testassignment.Problem)
	targets.Register(qubo.Problem)
	targets.Register(maxcut.Problem)
	targets.Register(clique.Problem)
	targets.Register(qap.Problem)
	targets.Register(colouring.Problem)
	targets.Register(toronto.Problem)
	targets.Register(itc2007.Problem)
	targets.Register(exams.Problem)
	targets.Register(strip.Problem)
	targets.Register(flowshop.Problem)
}
