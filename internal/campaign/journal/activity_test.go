package journal

import (
	"slices"
	"testing"
)

func TestShares(t *testing.T) {
	c := Campaign{Runs: []Run{
		{Key: Key{Candidate: 1}},
		{Key: Key{Candidate: 1}, Activity: []Activity{{Work: 10, Idle: true}, {Work: 30, Improvements: 3, Last: true}, {Idle: true}}},
		{Key: Key{Candidate: 2}, Activity: []Activity{{Work: 99}, {}, {}}},
		{Key: Key{Candidate: 1}, Activity: []Activity{{Work: 99}}},
		{Key: Key{Candidate: 1, Test: true}, Activity: []Activity{{Work: 10, Improvements: 1, Last: true}, {Work: 30}, {Idle: true}}},
		{Key: Key{Candidate: 3}},
	}}
	want := []Share{
		{Work: 0.25, Improvements: 0.25, Last: 0.5, Acted: 1, Runs: 2},
		{Work: 0.75, Improvements: 0.75, Last: 0.5, Acted: 2, Runs: 2},
		{Runs: 2},
	}
	if got := c.Shares(1); !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got := c.Shares(3); got != nil {
		t.Errorf("runs without a record have the shares %+v", got)
	}
}
