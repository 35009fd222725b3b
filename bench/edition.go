package bench

import (
	"slices"

	"stopcover/internal/input/streets"
)

// KeepEdition makes the suite's files follow the street rules of a stored campaign, if the suite names no
// edition and the records have one alone. It returns that edition, or 0 if it is the newest or nothing changed.
func (s *Suite) KeepEdition(stored *Records) int {
	var editions []int
	for _, run := range stored.Runs {
		if input := run.Source.Input; input != nil && input.Streets != "" {
			editions = append(editions, max(1, input.StreetsEdition))
		}
	}
	editions = slices.Compact(editions)
	isStated := slices.ContainsFunc(s.Files, func(f Files) bool { return f.StreetsEdition != 0 })
	if isStated || len(editions) != 1 || editions[0] >= streets.NewestEdition {
		return 0
	}
	kept := 0
	s.Files = slices.Clone(s.Files)
	for i := range s.Files {
		if s.Files[i].Streets != "" {
			s.Files[i].StreetsEdition = editions[0]
			kept = editions[0]
		}
	}
	return kept
}

// keepEdition expands the campaign again, if its stored runs follow earlier street rules.
func (c *Campaign) keepEdition(stored *Records) error {
	suite := c.asGiven
	if suite.KeepEdition(stored) == 0 {
		return nil
	}
	again, err := NewCampaign(&suite)
	if err == nil {
		*c = *again
	}
	return err
}
