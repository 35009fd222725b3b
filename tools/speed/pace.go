package main

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"stopcover/internal/output/texttable"
	"stopcover/problem"
)

// The kinds of instance in PACE 2025's exact track.
const (
	denseKind  = "dense"
	sparseKind = "sparse dominating sets"
	otherKind  = "others"
)

// privateFiles are those on which the track was ranked. The user puts them there.
const privateFiles = "pace/exact-private/*"

func kindOf(in *problem.Instance) string {
	switch {
	case 10*in.NumPairs() > in.NumStops()*in.NumStudents():
		return denseKind
	// In a dominating set, each vertex is both a stop and a student. A few files leave out a duplicate.
	case max(in.NumStops()-in.NumStudents(), in.NumStudents()-in.NumStops()) < 10 && 2*in.NumPairs() < 9*in.NumStops():
		return sparseKind
	}
	return otherKind
}

func (s *speedTest) pace() []texttable.Table { return s.exactTrack("public", "pace/exact/*") }

func (s *speedTest) private() []texttable.Table { return s.exactTrack("private", privateFiles) }

func (s *speedTest) exactTrack(title, pattern string) []texttable.Table {
	const soon = 10
	files := s.files(pattern)
	var contests []contest
	for _, file := range files {
		contests = append(contests, contest{s.ours("exact", proofLimit, []string{file})})
	}
	slow := texttable.Table{Title: "Not proven in 10 s", Header: []string{"instance", "result"}, Labels: 1}
	counts := map[string]*[3]int{denseKind: {}, sparseKind: {}, otherKind: {}}
	for i, outcomes := range inPairs(contests...) {
		o := outcomes[0]
		count := counts[kindOf(load(files[i]))]
		for column, isCounted := range []bool{true, o.proven() && o.Seconds <= soon, o.proven()} {
			if isCounted {
				count[column]++
			}
		}
		if !o.proven() || o.Seconds > soon {
			slow.Add(nameOf(files[i]), o.text())
		}
	}
	t := texttable.Table{
		Title:  "PACE 2025's exact track, " + title + ", on one thread",
		Header: []string{"kind", "instances", "proven in 10 s", "in 60 s"},
		Labels: 1,
	}
	for _, kind := range []string{denseKind, sparseKind, otherKind} {
		count := counts[kind]
		t.Add(kind, strconv.Itoa(count[0]), strconv.Itoa(count[1]), strconv.Itoa(count[2]))
	}
	return []texttable.Table{t, slow}
}

func (s *speedTest) dense() []texttable.Table {
	files := slices.DeleteFunc(s.files(privateFiles), func(file string) bool { return kindOf(load(file)) != denseKind })
	for _, size := range [][3]int{{100, 400, 20}, {400, 200, 80}, {300, 500, 100}} {
		files = append(files, s.generate(fmt.Sprintf("random-%dx%d-reach%d", size[0], size[1], size[2]),
			fmt.Sprintf("random --seed 5 --num-stops %d --num-students %d --reach %d", size[0], size[1], size[2])))
	}
	var contests []contest
	for _, file := range files {
		contests = append(contests, s.exactly(10*time.Second, []string{file}))
	}
	header := slices.Concat([]string{"instance", "exact", "mip"}, s.exactPeers.names())
	t := texttable.Table{Title: "Dense matrices, 10 s on one thread", Header: header, Labels: 1}
	for i, outcomes := range inPairs(contests...) {
		row := []string{nameOf(files[i])}
		for _, o := range outcomes {
			row = append(row, o.text())
		}
		t.Add(row...)
	}
	return []texttable.Table{t}
}
