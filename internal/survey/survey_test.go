package survey_test

import (
	"testing"

	"stopcover/internal/survey"
	"stopcover/problem"
)

type plainStreets struct{ problem.Streets }

type surveyedStreets struct {
	survey.Streets
	edition int
}

func (s surveyedStreets) Edition() int { return s.edition }

func TestOnlyStreetsAfterTheFirstEditionAreSurveyed(t *testing.T) {
	place := problem.Points{IDs: []string{"a"}, At: []problem.Point{{}}}
	for name, c := range map[string]struct {
		points     problem.Points
		streets    problem.Streets
		edition    int
		isSurveyed bool
	}{
		"no places":      {problem.Points{IDs: place.IDs}, nil, 0, false},
		"no streets":     {place, nil, 0, false},
		"plain streets":  {place, plainStreets{}, 1, false},
		"first edition":  {place, surveyedStreets{edition: 1}, 1, false},
		"second edition": {place, surveyedStreets{edition: 2}, 2, true},
		"third edition":  {place, surveyedStreets{edition: 3}, 3, true},
	} {
		walks := problem.Walks{Stops: c.points, Students: c.points, Pairs: []problem.Pair{{}}, Streets: c.streets}
		in, err := problem.FromWalks(walks, problem.Access{MaxWalk: 1})
		if err != nil {
			t.Fatal(err)
		}
		if edition := survey.EditionOf(in); edition != c.edition || (survey.Of(in) != nil) != c.isSurveyed {
			t.Errorf("%s: edition %d, and the streets %v", name, edition, survey.Of(in))
		}
	}
}
