package bench

import (
	"errors"
	"fmt"
)

// Published is what the literature says of an instance's optimum. Nothing here
// checks it, so reports mark what rests on it. 0 means unknown.
type Published struct {
	LowerBound int `json:"lower_bound,omitempty" toml:"lower_bound"`
	BestKnown  int `json:"best_known,omitempty" toml:"best_known"`
	// Optimum stands for both.
	Optimum int `json:"-" toml:"optimum"`
	// Source says where the figures are from.
	Source string `json:"source,omitempty" toml:"source"`
}

func (c *Campaign) addPublished(hash string, files Files, matches int) error {
	p := files.Published
	switch {
	case p == (Published{}):
		return nil
	case matches > 1:
		return fmt.Errorf("a published value is for one file, but %d match", matches)
	case p.Optimum != 0 && p.LowerBound+p.BestKnown != 0:
		return errors.New("give either the published optimum, or lower_bound and best_known")
	case min(p.Optimum, p.LowerBound, p.BestKnown) < 0 || p.BestKnown > 0 && p.LowerBound > p.BestKnown:
		return errors.New("published values must be positive, and lower_bound at most best_known")
	}
	c.published[hash] = Published{
		LowerBound: p.LowerBound + p.Optimum,
		BestKnown:  p.BestKnown + p.Optimum,
		Source:     p.Source,
	}
	return nil
}
