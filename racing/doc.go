// Package racing finds a good configuration of a space by iterated racing.
//
// # Terms
//
// A candidate is a configuration under trial. A pair is an instance with a
// seed; all candidates meet the same pairs, so their costs can be compared. A
// race runs its candidates on one pair after another, each pair being a step,
// and drops those that fall behind. Its best survivors are the elites. An
// iteration samples new candidates and races them against the elites.
//
// # The default method
//
//  1. The first race holds the starting configurations and a Latin hypercube
//     sample (hypercube.go).
//  2. From the second step on, a statistical test drops the candidates that
//     are worse than the best (elimination.go). So few steps seldom give
//     significance, so the race also drops the lowest ranked on a fixed
//     schedule, as successive halving does (halving.go). Most candidates
//     leave by rank, and not by the test.
//  3. The race ends when few candidates are left, its share of the budget is
//     spent, or its tests stop dropping anyone (race.go).
//  4. All costs so far become scores on one scale (score.go), and a Gaussian
//     process is fitted to them (surrogate.go). New candidates are mutations
//     and crossovers of good ones, chosen for a low confidence bound on their
//     score (guided.go). The runs of earlier campaigns count too, and then
//     guide the first race as well (history.go).
//  5. The next race starts with an unseen pair, and then goes through all
//     earlier ones. Elites reuse their results, and cannot be dropped until
//     the others have caught up. Steps 2 to 5 repeat while the budget affords
//     a race (plan.go).
//  6. A final race among present and earlier elites spends the rest.
//  7. The winner and the starting configurations run on the test instances,
//     outside the budget (testphase.go).
//
// # Iterated F-race
//
// [IraceSampling] selects plain elitist iterated F-race. Its races are fewer
// and longer, nobody is dropped by rank, and new candidates are drawn from
// distributions around the elites (elites.go, model.go). The method is that of
// López-Ibáñez, Dubois-Lacoste, Pérez Cáceres, Birattari and Stützle, "The
// irace package: Iterated racing for automatic algorithm configuration", 2016.
//
// # Options
//
// Either method can stop hopeless runs, by solution quality (capping.go) or by
// running time (timing.go), take its costs from a separate evaluator
// (evaluator.go), and notice a target that ignores its seed (repeats.go).
// [Settings] gives the defaults.
//
// # Driving a tuner
//
// A [Tuner] runs nothing itself and has no goroutines, clock or files. A driver
// calls [Tuner.Ask] for tasks, runs them in any order, and reports each result
// with [Tuner.Tell]. A driver with idle workers can also start the runs that
// [Tuner.Forecast] expects.
//
// Decisions depend only on the settings and the results. To resume a campaign,
// build the tuner again and answer its tasks from a record. [TakeOver] goes on
// from a record that another version of the method made. So that a record
// replays on any machine, products are often written as float64(a*b): the conversion forbids a
// fused multiply-add, which rounds differently and which only some machines use.
package racing
