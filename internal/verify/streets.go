package verify

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"stopcover/internal/input/textfile"
	"stopcover/internal/output/planfile"
	"stopcover/problem"
)

// StreetsEdition returns that of the street rules which the file names, or 0.
func (s Solution) StreetsEdition() int {
	var named struct {
		Edition int `json:"streets_edition"`
	}
	if textfile.LooksLikeJSON(s.text) {
		_ = textfile.UnmarshalJSON(s.text, &named) // the check reports it
		return named.Edition
	}
	for line := range strings.Lines(s.text) {
		if number, isNamed := strings.CutPrefix(line, planfile.EditionComment); isNamed {
			named.Edition, _ = strconv.Atoi(strings.TrimSpace(number))
		}
	}
	return named.Edition
}

// checkGround holds the plan to what it says of main roads, if the instance has them.
func (p *plan) checkGround(in *problem.Instance, result problem.Result, students map[string]int32) error {
	const lastDigit = 0.11
	ground := planfile.GroundOf(in, result)
	if ground == nil {
		return nil
	}
	for _, walk := range p.Assignment {
		actual := ground.Walks[students[walk.Student]]
		if walk.MainRoadMetres != nil && math.Abs(*walk.MainRoadMetres-actual.Metres) > lastDigit {
			return fmt.Errorf("student %q walks %v m along main roads, not %v",
				walk.Student, actual.Metres, *walk.MainRoadMetres)
		}
		if walk.MainRoadsCrossed != nil && *walk.MainRoadsCrossed != actual.Crossings {
			return fmt.Errorf("student %q crosses %d main roads, not %d",
				walk.Student, actual.Crossings, *walk.MainRoadsCrossed)
		}
	}
	var stops []string
	for stop := range ground.OnMainRoad {
		stops = append(stops, in.StopID(stop))
	}
	if p.StopsOnMainRoads != nil && !sameIDs(p.StopsOnMainRoads, stops) {
		return errors.New(`"stops_on_main_roads" is not the open stops that lie on one`)
	}
	return nil
}
