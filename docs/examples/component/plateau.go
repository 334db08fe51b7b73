package main

import "github.com/gramrace/gramrace/components/ubqp"

// plateau makes every move that loses nothing, so it walks on where a descent
// stops. It ends after Patience sweeps without a gain.
type plateau struct {
	Patience int `arg:"patience" min:"1"`
}

func (p *plateau) Search(s *ubqp.State) {
	for stale := 0; stale < p.Patience && !s.Run().Done(); stale++ {
		for v := range s.Size() {
			gain := s.Gain(v)
			if gain >= 0 {
				s.Move(v)
			}
			if gain > 0 {
				stale = -1
			}
		}
	}
}

func init() { ubqp.Family.Add("PLATEAU", plateau{Patience: 10}) }
