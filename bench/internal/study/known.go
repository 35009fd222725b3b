package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/bench"
	"stopcover/internal/collection"
	"stopcover/internal/output/number"
	"stopcover/problem"
)

// A NewRecord is a checked cover that is better than the best known value.
type NewRecord struct {
	In    *Instance
	Label string
	Run   *bench.Record
}

func (n NewRecord) String() string {
	text := fmt.Sprintf(
		"New record on %s: %s has a checked cover of %s with seed %d, and the best known value was %s (%s).",
		n.In.Name, n.Label, number.Exact(ScoreOf(n.Run)), n.Run.Seed, number.Exact(n.In.BestKnown), n.In.BestKnownFrom)
	member, _ := collection.WithHash(n.In.Hash)
	if best, _ := member.Known(); best.Best > 0 && best.Best <= ScoreOf(n.Run) {
		text += fmt.Sprintf(" It is a record only by your own values: %s has %s.", best.Source, number.Exact(best.Best))
	}
	return text
}

// takeKnownValues narrows each optimum by what others have found. The user's values narrow it last, so that
// one which contradicts the literature is left out. Otherwise the user's is the one that runs are compared with.
func (s *Study) takeKnownValues(records *bench.Records) {
	given := givenByHash(records)
	for _, in := range s.Instances {
		in.BestCover = in.Upper
		in.BestKnown = in.Upper
		if in.Objective == problem.MostServed {
			if len(given[in.Hash]) > 0 {
				s.Warnings = append(s.Warnings,
					in.Name+": best known values are stops or costs, so its own are not used")
			}
			continue
		}
		if member, isKnown := collection.WithHash(in.Hash); isKnown {
			best, bound := member.Known()
			s.Warnings = append(s.Warnings, slices.Concat(in.take(best), in.take(bound))...)
		}
		for _, v := range given[in.Hash] {
			s.Warnings = append(s.Warnings, in.take(v)...)
		}
		if in.BestKnownFrom != "" && in.Exceeds(in.BestKnown, in.BestCover) {
			label, run := s.bestRun(in)
			s.NewRecords = append(s.NewRecords, NewRecord{In: in, Label: label, Run: run})
		}
	}
}

func givenByHash(records *bench.Records) map[string][]collection.Values {
	byName := map[string]bench.BestKnown{}
	for _, value := range records.BestKnown {
		byName[value.Instance] = value
	}
	given := map[string][]collection.Values{}
	for _, run := range records.Runs {
		if value, isGiven := byName[run.Instance]; isGiven {
			source := cmp.Or(value.Source, "your own table")
			given[run.Hash] = []collection.Values{{Best: value.Value, Bound: value.LowerBound, Source: source}}
		}
	}
	for hash, p := range records.Published {
		source := cmp.Or(p.Source, "the suite")
		given[hash] = slices.Insert(given[hash], 0,
			collection.Values{Best: float64(p.BestKnown), Bound: float64(p.LowerBound), Source: source})
	}
	return given
}

// take leaves out a pair of values of which one cannot be true. It returns any warnings.
func (in *Instance) take(v collection.Values) (warnings []string) {
	switch {
	case v.Bound > 0 && in.Exceeds(v.Bound, in.BestCover):
		return []string{fmt.Sprintf("CONTRADICTION on %s: a checked cover has %s, "+
			"which is below the lower bound of %s "+
			"from %s. Either that bound is wrong, or it is for another instance, such as the same file with costs. "+
			"Values that contradict the records are not used",
			in.Name, number.Exact(in.BestCover), number.Exact(v.Bound), v.Source)}
	case v.Bound > 0 && in.Exceeds(v.Bound, in.Upper):
		return []string{fmt.Sprintf("CONTRADICTION on %s: the lower bound of %s from %s is above the best known "+
			"value of %s from %s, so those values of %[3]s are not used",
			in.Name, number.Exact(v.Bound), v.Source, number.Exact(in.Upper), in.BestKnownFrom)}
	case v.Best > 0 && in.Exceeds(in.Lower, v.Best):
		return []string{fmt.Sprintf("%s: the best known value of %s from %s is below the lower bound of %s. "+
			"Values that contradict the records are not used",
			in.Name, number.Exact(v.Best), v.Source, number.Exact(in.Lower))}
	case in.BestKnownFrom != "" && in.Exceeds(v.Best, in.BestKnown):
		warnings = []string{fmt.Sprintf("%s: the best known value of %s from %s is worse than the %s from %s. "+
			"The table results compares with %[2]s, and the others with the better value",
			in.Name, number.Exact(v.Best), v.Source, number.Exact(in.BestKnown), in.BestKnownFrom)}
	}
	if v.Bound > 0 && in.Exceeds(v.Bound, in.Lower) {
		in.Lower = min(v.Bound, in.Upper)
		in.restOn(v.Source)
	}
	if v.Best > 0 {
		in.BestKnown = v.Best
		in.BestKnownFrom = v.Source
	}
	if v.Best > 0 && in.Exceeds(in.Upper, v.Best) {
		in.Upper = max(v.Best, in.Lower)
		in.restOn(v.Source)
	}
	return warnings
}

// restOn notes that the optimum's range has just been narrowed from outside.
func (in *Instance) restOn(source string) {
	if in.Published == nil {
		in.Published = new(bench.Published)
	}
	if !slices.Contains(in.Sources(), source) {
		in.Published.Source = strings.Join(append(in.Sources(), source), "; ")
	}
	in.Published.LowerBound = int(math.Floor(in.Lower))
	if !math.IsInf(in.Upper, 1) {
		in.Published.BestKnown = int(math.Ceil(in.Upper))
	}
}

// Sources are those that the optimum's range rests on.
func (in *Instance) Sources() []string {
	if in.Published == nil || in.Published.Source == "" {
		return nil
	}
	return strings.Split(in.Published.Source, "; ")
}

// bestRun returns the first run with the best cover of an instance that has one.
func (s *Study) bestRun(in *Instance) (label string, best *bench.Record) {
	for _, solver := range s.Solvers {
		for _, run := range in.Runs[solver].Finished() {
			if best == nil || ScoreOf(run) < ScoreOf(best) {
				label = solver
				best = run
			}
		}
	}
	return label, best
}

// GapToBestKnown is in percent, and negative for a score that beats it.
func (in *Instance) GapToBestKnown(score float64) float64 {
	if math.Abs(score-in.BestKnown) <= in.noise {
		return 0
	}
	return percentOf(score-in.BestKnown, in.BestKnown)
}

// Hits counts the runs that reached the best known value, or better.
func (in *Instance) Hits(runs Runs) (hits int) {
	for _, run := range runs.Finished() {
		if !in.Exceeds(ScoreOf(run), in.BestKnown) {
			hits++
		}
	}
	return hits
}
