// Package generate makes seeded families of instances.
//
// A [Spec] gives the same instance on every platform and in every release. The
// code therefore uses only integers and correctly rounded operations, or rounds
// walks along streets to a millimetre. A change to a family must come as a new family or a new parameter.
package generate

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"stopcover/problem"
)

// A Spec names an instance. A parameter that is 0 takes its default.
type Spec struct {
	// Family is one of [Names].
	Family   string `json:"family"`
	Stops    int    `json:"stops"`
	Students int    `json:"students"`
	Seed     uint64 `json:"seed"`
	// Reach is the mean number of stops within a student's reach, from which the
	// walking limit follows. The default is 8, or half the stops if that is less.
	Reach float64 `json:"reach,omitempty"`
	// MaxWalk sets the walking limit directly, in place of Reach.
	MaxWalk float64 `json:"max_walk,omitempty"`
	// Clusters is the number of towns in the clustered family. The default is
	// one for every 200 stops, and at least 3.
	Clusters int `json:"clusters,omitempty"`
	// Spread is the standard deviation of a town, in metres. The default is a
	// sixth of the mean spacing of the towns.
	Spread float64 `json:"spread,omitempty"`
	// Streets is the path of the extract for that family.
	Streets string `json:"streets,omitempty"`
	// StreetsEdition is that of the street rules. The default is the first.
	StreetsEdition int `json:"streets_edition,omitempty"`
	// Costs, written LOW-HIGH, gives each stop a whole cost from that range.
	Costs string `json:"costs,omitempty"`
}

// Generated is an instance with the distances behind it.
type Generated struct {
	Instance *problem.Instance
	// MaxWalk is the limit that turns the distances into the instance.
	MaxWalk float64
	// Row computes one stop's row of the matrix D, out of reach or not.
	Row func(stop int) []float64
}

var families = map[string]func(Spec) (*Generated, error){
	"random": newRandom, "uniform": newUniform, "clustered": newClustered, "roads": newRoads, "trap": newTrap,
	Johnson: newJohnson,
}

// Labels of the random streams.
const (
	stopStream = iota + 1
	homeStream
	probeStream
	layoutStream
	costStream
)

// Families returns the names of the five families of the study, which need no file. The list will not grow.
func Families() []string { return []string{"clustered", "random", "roads", "trap", "uniform"} }

// Names returns those of all families. [Streets] comes last, and alone needs a file.
func Names() []string { return append(slices.Sorted(maps.Keys(families)), Streets) }

// IsConstruction reports whether a family is built to defeat greedy. It then takes neither a reach nor a walking limit.
func IsConstruction(family string) bool { return family == "trap" || family == Johnson }

// New generates an instance. Every student in it has a stop within reach.
func New(spec Spec) (*Generated, error) {
	if err := spec.Check(); err != nil {
		return nil, err
	}
	g, err := withoutCosts(spec)
	if err == nil && spec.Costs != "" {
		g.Instance, err = spec.withCosts(g.Instance)
	}
	return g, err
}

func withoutCosts(spec Spec) (*Generated, error) {
	if spec.Family == Streets {
		return newStreets(spec)
	}
	if spec.Reach == 0 && spec.MaxWalk == 0 {
		spec.Reach = max(1, min(8, float64(spec.Stops)/2))
	}
	return families[spec.Family](spec)
}

// Check reports what is wrong with the spec, without generating anything.
func (s Spec) Check() error {
	switch {
	case s.checkCosts() != nil:
		return s.checkCosts()
	case s.Family == Streets:
		return s.checkStreets()
	case families[s.Family] == nil:
		return fmt.Errorf("unknown family %q; the families are %s",
			s.Family, strings.Join(Names(), ", "))
	case s.Streets != "" || s.StreetsEdition != 0:
		return errors.New("only the streets family takes an extract, or an edition of the street rules")
	case s.Stops < 1 || s.Stops > problem.MaxCandidates:
		return fmt.Errorf("the number of stops is %d; it must be from 1 to %d", s.Stops, problem.MaxCandidates)
	case s.Students < 1 || s.Students > problem.MaxStudents:
		return fmt.Errorf("the number of students is %d; it must be from 1 to %d", s.Students, problem.MaxStudents)
	case s.Reach != 0 && s.MaxWalk != 0:
		return errors.New("give either the reach or the walking limit, not both")
	case s.Reach != 0 && !(s.Reach >= 1 && s.Reach <= float64(s.Stops)):
		return fmt.Errorf("the reach is %v; it must be from 1 to the number of stops, %d", s.Reach, s.Stops)
	case s.Reach*float64(s.Students) > problem.MaxPairs:
		return fmt.Errorf("that reach gives more than the limit of %d pairs", problem.MaxPairs)
	case !(s.MaxWalk >= 0) || math.IsInf(s.MaxWalk, 1):
		return fmt.Errorf("the walking limit is %v; it must be a positive number", s.MaxWalk)
	case s.Family != "clustered" && (s.Clusters != 0 || s.Spread != 0):
		return errors.New("only the clustered family takes clusters and spread")
	case s.Clusters < 0 || s.Clusters > problem.MaxCandidates || !(s.Spread >= 0 && s.Spread <= 1e6):
		return fmt.Errorf("clusters must be from 1 to %d, and spread from 0 to 1000000", problem.MaxCandidates)
	case s.Family == "roads" && s.Stops < 2:
		return errors.New("the roads family needs at least 2 stops")
	case s.Family == "random" && s.Stops*s.Students > mostRandomEntries:
		return fmt.Errorf("the random family draws every entry of D, and at most %d; use another family for this size",
			mostRandomEntries)
	case s.Family == "trap" && (s.Stops < 5 || s.Students < 14):
		return errors.New("the trap family needs at least 5 stops and 14 students")
	case s.Family == Johnson && !johnsonFits(leastDegree, s):
		return errors.New("the johnson family needs at least 4 stops and 3 students")
	case IsConstruction(s.Family) && (s.Reach != 0 || s.MaxWalk != 0):
		return fmt.Errorf("the %s family takes neither a reach nor a walking limit", s.Family)
	}
	return nil
}

// Name spells out the spec, as in "uniform-300x1500-reach8-seed1".
func (s Spec) Name() string {
	name := fmt.Sprintf("%s-%dx%d", s.Family, s.Stops, s.Students)
	if s.Family == Streets {
		name = fmt.Sprintf("%s-%s-%d", s.Family, s.town(), s.Students)
	}
	for _, parameter := range []struct {
		name  string
		value float64
	}{{"reach", s.Reach}, {"walk", s.MaxWalk}, {"clusters", float64(s.Clusters)}, {"spread", s.Spread}} {
		if parameter.value != 0 {
			name += fmt.Sprintf("-%s%v", parameter.name, parameter.value)
		}
	}
	if s.StreetsEdition > 1 {
		name += fmt.Sprintf("-edition%d", s.StreetsEdition)
	}
	if low, high, err := ParseCosts(s.Costs); err == nil {
		name += fmt.Sprintf("-costs%dto%d", low, high)
	}
	return fmt.Sprintf("%s-seed%d", name, s.Seed)
}

const (
	// probes is the number of trial homes that turn a reach into a limit.
	probes = 2000
	// mostDraws is how often a home is drawn before it is put at a stop.
	mostDraws = 100
)

// limit returns the walking limit: the one given, or a whole number, found by
// bisection, at which the mean reach first attains the one wanted.
func (s Spec) limit(meanReach func(limit float64) float64) float64 {
	if s.MaxWalk != 0 {
		return s.MaxWalk
	}
	low, high := 0, 1
	for high < 1<<40 && meanReach(float64(high)) < s.Reach {
		low, high = high, 2*high
	}
	for high-low > 1 {
		if mid := (low + high) / 2; meanReach(float64(mid)) < s.Reach {
			low = mid
		} else {
			high = mid
		}
	}
	return float64(high)
}

func fromPairs(spec Spec, pairs []problem.Pair, limit float64, row func(int) []float64) (*Generated, error) {
	positions := func(n int) []string {
		ids := make([]string, n)
		for i := range ids {
			ids[i] = fmt.Sprint(i + 1)
		}
		return ids
	}
	in, err := problem.FromPairs(positions(spec.Stops), positions(spec.Students), pairs, problem.Access{MaxWalk: limit})
	if err != nil {
		return nil, err
	}
	return &Generated{Instance: in, MaxWalk: limit, Row: row}, nil
}

var errTooManyPairs = fmt.Errorf("that walking limit gives more than the limit of %d pairs", problem.MaxPairs)
