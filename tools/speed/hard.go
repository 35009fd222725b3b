package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"stopcover/internal/output/texttable"
	"stopcover/internal/testkit/outside"
	"stopcover/problem"
	"stopcover/problem/format"
)

func (s *speedTest) hardMaps() []texttable.Table {
	header := slices.Concat([]string{"map", "exact, 60 s on two threads", "exact", "mip"}, s.exactPeers.names())
	t := texttable.Table{Title: "Real street maps, 30 s on one thread", Header: header, Labels: 1}
	files := s.files("hard-maps/*.hgr.gz")
	var contests []contest
	for _, file := range files {
		contests = append(contests, s.exactly(30*time.Second, []string{file}))
	}
	for i, outcomes := range inPairs(contests...) {
		row := []string{nameOf(files[i]), solveWith(s.program, 2, "60s", files[i]).text()}
		for _, o := range outcomes {
			row = append(row, o.text())
		}
		t.Add(row...)
	}
	return []texttable.Table{t}
}

func (s *speedTest) pace() []texttable.Table {
	const sparse, others = "sparse dominating sets", "others"
	contests := map[string][]contest{}
	for _, file := range s.files("pace/exact/*") {
		kind := others
		if isSparseDominatingSet(load(outside.Row{Input: format.Input{File: file}})) {
			kind = sparse
		}
		contests[kind] = append(contests[kind], contest{s.ours("exact", 10*time.Second, []string{file})})
	}
	t := texttable.Table{Title: "PACE 2025's exact track, 10 s on one thread", Header: []string{"kind", "instances", "proven"}, Labels: 1}
	for _, kind := range []string{sparse, others} {
		open := slices.DeleteFunc(inPairs(contests[kind]...), func(o []outcome) bool { return o[0].proven() })
		t.Add(kind, strconv.Itoa(len(contests[kind])), strconv.Itoa(len(contests[kind])-len(open)))
	}
	return []texttable.Table{t}
}

// In a dominating set, each vertex is both a stop and a student.
func isSparseDominatingSet(in *problem.Instance) bool {
	return in.NumStops() == in.NumStudents() && 2*in.NumPairs() < 9*in.NumStops()
}

func (s *speedTest) search() []texttable.Table {
	t := texttable.Table{Title: "search, 20 s on one thread", Header: []string{"instance", "search", "Root"}, Labels: 1}
	table, err := os.ReadFile(s.files("peers.csv")[0])
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(line, ",")
		name, input := nameOf(cells[0]), []string{filepath.Join(s.folder, cells[0])}
		if arguments, is := strings.CutPrefix(cells[0], "generate "); is {
			name = strings.Fields(arguments)[0]
			input = []string{s.generate(name, arguments)}
		} else if limit, is := strings.CutPrefix(cells[0], "boston "); is {
			input = s.bostonAt(limit)
		}
		t.Add(name, strconv.Itoa(s.ours("search", 20*time.Second, input)().Count), cells[len(cells)-1])
	}
	return []texttable.Table{t}
}

func (s *speedTest) large() []texttable.Table {
	t := texttable.Table{Title: "Large instances, 60 s on two threads", Header: []string{"instance", "result", "gap"}, Labels: 1}
	add := func(name string, input ...string) {
		o := solveWith(s.program, 2, "60s", input...)
		t.Add(name, o.text(), o.gap())
	}
	schools := append(s.bostonAt("own"), "--group-by", "Assigned School")
	add("Boston, own limits", s.bostonAt("own")...)
	add("Boston by school", schools...)
	add("Boston by school, at most 30 at a stop", append(schools, "--capacity", "30")...)
	const towns = 20
	add(fmt.Sprint("a million students in ", towns, " towns"), s.generate("million", fmt.Sprint("clustered --num-stops 200000 --num-students 1000000 --reach 10 --seed 1 --clusters ", towns)))
	return []texttable.Table{t}
}
