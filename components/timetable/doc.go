// Package timetable is the family of heuristics for exam timetabling: the
// constructions of Pham (2011), and the moves, ruins and crossover with which
// the metaheuristics of package search follow any of them.
//
// A problem states itself as a [Program]: exams that share students go in different
// periods, perhaps with rooms and rules. A program without costs is graph
// colouring. [Model.Seat] also splits exams over rooms, and [Model.Amend] changes a
// published timetable as little as it can. The family's grammars and presets also
// use the hyper-heuristics of package sequence, so a problem joins the two with
// components.Join.
package timetable
