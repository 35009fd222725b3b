package greedy

import (
	"cmp"
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/lazy"
	"stopcover/problem"
)

// tieRank orders the stops that have the same number of 1s; the least wins.
// Random ranks are drawn afresh for each number, so every tie is a fair draw.
func tieRank(opts problem.Options, stop int32, ones int) uint64 {
	if !opts.RandomTies {
		return uint64(stop)
	}
	source := rng.New(opts.Seed, uint64(ones), uint64(stop))
	return source.Uint64()
}

func takeLeastFirst(
	stops int,
	opts problem.Options,
	score func(stop int32) (value float64, useful bool),
	take func(stop int32),
) {
	lazy.TakeLeastFirst(stops, func(stop int32) uint64 { return tieRank(opts, stop, 0) }, score, take)
}

// state is the matrix X in sparse form.
type state struct {
	in         *problem.Instance
	assignment []int32 // -1 while a student is waiting
	waiting    []int32 // for each stop, the students it could still claim
	taken      []int32
}

// start takes the required stops.
func start(in *problem.Instance, opts problem.Options) *state {
	s := &state{in: in, assignment: slices.Repeat([]int32{-1}, in.NumStudents()), waiting: make([]int32, in.NumStops())}
	for stop := range int32(in.NumStops()) {
		s.waiting[stop] = int32(len(in.StudentsOf(stop)))
	}
	takeFullestFirst(s, in.Required(), opts)
	return s
}

func run(in *problem.Instance, forced []int32, opts problem.Options) *state {
	s := start(in, opts)
	if in.Terms().MaxStops > 0 {
		s.takeUpToTheLimit(opts)
		return s
	}
	takeFullestFirst(s, forced, opts)
	takeBestFirst(s, in, opts)
	return s
}

// A chooser has stops whose numbers of waiting students only fall.
type chooser interface {
	waitingAt(stop int32) int32
	take(stop int32)
}

func (s *state) waitingAt(stop int32) int32 { return s.waiting[stop] }

// takeFullestFirst keeps the candidates in buckets by students waiting. Those
// numbers only fall, so nothing enters the top bucket and one sort settles
// its ties; a stop found to have fallen moves down then.
func takeFullestFirst(s chooser, candidates []int32, opts problem.Options) {
	most := int32(0)
	for _, stop := range candidates {
		most = max(most, s.waitingAt(stop))
	}
	buckets := make([][]int32, most+1)
	for _, stop := range candidates {
		buckets[s.waitingAt(stop)] = append(buckets[s.waitingAt(stop)], stop)
	}
	for level := most; level > 0; level-- {
		fallen := func(stop int32) bool {
			now := s.waitingAt(stop)
			if 0 < now && now < level {
				buckets[now] = append(buckets[now], stop)
			}
			return now < level
		}
		tied := slices.DeleteFunc(buckets[level], fallen)
		slices.SortFunc(tied, func(a, b int32) int {
			return cmp.Compare(tieRank(opts, a, int(level)), tieRank(opts, b, int(level)))
		})
		for _, stop := range tied {
			if !fallen(stop) {
				s.take(stop)
			}
		}
		buckets[level] = nil
	}
}

func (s *state) take(stop int32) {
	s.taken = append(s.taken, stop)
	for _, student := range s.in.StudentsOf(stop) {
		if s.assignment[student] < 0 {
			s.assignment[student] = stop
			for _, other := range s.in.StopsOf(student) {
				s.waiting[other]--
			}
		}
	}
}
