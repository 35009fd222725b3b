package planfile

import (
	"cmp"
	"math"

	"stopcover/problem"
)

// A Part is the plan of one group, or of everyone.
type Part struct {
	// Group is empty if all are planned together.
	Group  string
	In     *problem.Instance
	Result problem.Result
}

// Parts returns one for each group.
func Parts(in *problem.Instance, result problem.Result) []Part {
	if in.Groups() == nil {
		return []Part{{"", in, result}}
	}
	var parts []Part
	for i, group := range in.Groups() {
		parts = append(parts, Part{group.Name, group.Instance, result.ByGroup[i]})
	}
	return parts
}

// GroupOf returns the name of each student's group, or "".
func GroupOf(in *problem.Instance) []string {
	names := make([]string, in.NumStudents())
	for _, group := range in.Groups() {
		for _, student := range group.Students {
			names[student] = group.Name
		}
	}
	return names
}

// A Load is what an open stop carries, by headcount.
type Load struct {
	Group                  string
	Stop                   int32
	Students               int
	TotalWalk, LongestWalk float64
}

// MeanWalk is 0 at an empty stop.
func (l Load) MeanWalk() float64 { return l.TotalWalk / float64(max(l.Students, 1)) }

// Loads returns one for each open stop of each group.
func Loads(in *problem.Instance, result problem.Result) (loads []Load) {
	for _, part := range Parts(in, result) {
		position := make(map[int32]int, len(part.Result.Stops))
		for _, stop := range part.Result.Stops {
			position[stop] = len(loads)
			loads = append(loads, Load{Group: part.Group, Stop: stop})
		}
		// In the students' order, their walks lie side by side in memory.
		for student, stop := range part.Result.Assignment {
			i, isOpen := position[stop]
			if !isOpen {
				continue
			}
			walk, _ := part.In.Distance(stop, int32(student))
			count := part.In.Headcount(int32(student))
			loads[i].Students += count
			loads[i].TotalWalk += walk * float64(count)
			loads[i].LongestWalk = max(loads[i].LongestWalk, walk)
		}
	}
	return loads
}

// Extremes returns the fullest stop, and the longest walk.
func Extremes(loads []Load) (fullest Load, longest float64) {
	for i, load := range loads {
		longest = max(longest, load.LongestWalk)
		if i == 0 || load.Students > fullest.Students {
			fullest = load
		}
	}
	return fullest, longest
}

// Without is a student who has none of the plan's stops.
type Without struct {
	Student, Group string
	// Kind is "unserved", "unreachable", "door-to-door" or "walks to school".
	Kind, Reason string
	Home         problem.Point
}

// WithoutStops lists them by kind, or the last two kinds as they come.
func WithoutStops(in *problem.Instance, result problem.Result) (list []Without) {
	layout := cmp.Or(in.Layout(), new(problem.Layout))
	groups := GroupOf(in)
	at := func(places []problem.Point, i int) problem.Point {
		if places == nil {
			return problem.Point{X: math.NaN(), Y: math.NaN()}
		}
		return places[i]
	}
	for student, stop := range result.Assignment {
		if stop == problem.Unserved {
			list = append(list, Without{
				in.StudentID(int32(student)),
				groups[student],
				"unserved",
				"",
				at(layout.Students, student),
			})
		}
	}
	for i, missed := range in.Skipped() {
		list = append(list, Without{missed.Student, "", "unreachable", missed.Reason, at(layout.Skipped, i)})
	}
	for _, aside := range in.Aside() {
		kind := map[problem.Need]string{
			problem.DoorToDoor:    "door-to-door",
			problem.WalksToSchool: "walks to school",
		}[aside.Need]
		list = append(list, Without{aside.Student, aside.Group, kind, "", aside.Home})
	}
	return list
}

// IDsOf returns the students of one kind.
func IDsOf(list []Without, kind string) []string {
	ids := []string{}
	for _, student := range list {
		if student.Kind == kind {
			ids = append(ids, student.Student)
		}
	}
	return ids
}

// Axes returns the names of the two coordinates, or nil if there are none.
func Axes(in *problem.Instance) []string {
	switch layout := in.Layout(); {
	case layout == nil:
		return nil
	case layout.Geographic:
		return []string{"lon", "lat"}
	}
	return []string{"x", "y"}
}
