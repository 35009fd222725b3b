// Package lns is the engine that improves a cover by large neighbourhood search (Shaw, 1998). It keeps the
// cover outside a window of neighbouring stops, and solves the window exactly, by package cores.
//
// On a large sparse component, local search is often a stop or two short, since it must be lucky in
// every region at once. A window mends one region at a time.
//
// The invariant: the stops that are kept, with a cover of the students whom they leave, are a cover.
package lns

import (
	"context"
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/cores"
	"stopcover/internal/solver/kernel"
)

// A walk is a cover that changes one window at a time. It also takes an equally good one, and so drifts.
type walk struct {
	m      *kernel.Matrix
	random rng.Source
	isOpen []bool
	size   int
	// place is a stop's number in the window, plus 1, and 0 for the others.
	place []int32
}

func newWalk(m *kernel.Matrix, seed uint64) *walk {
	return &walk{m: m, random: rng.New(seed), isOpen: make([]bool, m.NumStops()), place: make([]int32, m.NumStops())}
}

func (w *walk) moveTo(cover []int32) {
	clear(w.isOpen)
	for _, stop := range cover {
		w.isOpen[stop] = true
	}
	w.size = len(cover)
}

func (w *walk) cover() (stops []int32) {
	for stop, isOpen := range w.isOpen {
		if isOpen {
			stops = append(stops, int32(stop))
		}
	}
	return stops
}

// step solves a random window of so many stops. It leaves the cover as it was if proceed stops it.
func (w *walk) step(ctx context.Context, stops int, proceed func(work int) bool) {
	window := w.window(stops)
	reduction := kernel.Reduce(ctx, w.problemIn(window), kernel.All)
	for _, stop := range window {
		w.place[stop] = 0
	}
	covers := make([][]int32, len(reduction.Parts))
	for i, part := range reduction.Parts {
		covers[i] = cores.New(part.Matrix, nil, w.random.Uint64(), proceed).Run(nil)
		if covers[i] == nil {
			return
		}
	}
	for _, stop := range window {
		if w.isOpen[stop] {
			w.isOpen[stop] = false
			w.size--
		}
	}
	for _, place := range reduction.Lift(covers) {
		w.isOpen[window[place]] = true
		w.size++
	}
}

// window returns the stops that are nearest to a random one, and sets their places.
func (w *walk) window(stops int) (window []int32) {
	add := func(stop int32) {
		if w.place[stop] == 0 && len(window) < stops {
			window = append(window, stop)
			w.place[stop] = int32(len(window))
		}
	}
	add(int32(w.random.Intn(w.m.NumStops())))
	for i := 0; i < len(window) && len(window) < stops; i++ {
		for _, student := range w.m.StudentsOf(window[i]) {
			for _, stop := range w.m.StopsOf(student) {
				add(stop)
			}
		}
	}
	return window
}

// problemIn has the students whom no open stop outside the window serves.
func (w *walk) problemIn(window []int32) *kernel.Matrix {
	var students []int32
	for _, stop := range window {
		students = append(students, w.m.StudentsOf(stop)...)
	}
	slices.Sort(students)
	isKept := func(stop int32) bool { return w.isOpen[stop] && w.place[stop] == 0 }
	start := []int32{0}
	var lists []int32
	for _, student := range slices.Compact(students) {
		if slices.ContainsFunc(w.m.StopsOf(student), isKept) {
			continue
		}
		for _, stop := range w.m.StopsOf(student) {
			if w.place[stop] > 0 {
				lists = append(lists, w.place[stop]-1)
			}
		}
		slices.Sort(lists[start[len(start)-1]:])
		start = append(start, int32(len(lists)))
	}
	return kernel.New(len(window), start, lists)
}
