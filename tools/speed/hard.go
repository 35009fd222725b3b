package main

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"stopcover/internal/output/texttable"
)

// A streetMap is a town with simulated homes, and a walking limit in metres.
type streetMap struct {
	town         string
	homes, limit int
}

var streetMaps = []streetMap{
	{"queens", 2000, 400},
	{"queens", 5000, 250},
	{"queens", 5000, 300},
	{"queens", 5000, 400},
	{"queens", 5000, 500},
	{"queens", 5000, 600},
	{"vancouver", 5000, 400}, {"vancouver", 5000, 600}, {"vancouver", 10000, 300}, {"vancouver", 10000, 500},
}

func (s *speedTest) generateMap(m streetMap) string {
	return s.generate(fmt.Sprintf("%s-%d-%dm", m.town, m.homes, m.limit),
		fmt.Sprintf("streets --streets-edition 2 --num-students %d --max-walk %d --seed 1", m.homes, m.limit),
		"--streets", s.files("streets/" + m.town + ".osm.pbf")[0])
}

func (s *speedTest) hardMaps() []texttable.Table {
	header := slices.Concat([]string{"map", "exact, 60 s on two threads", "exact", "mip"}, s.exactPeers.names())
	t := texttable.Table{Title: "Real street maps, 30 s on one thread", Header: header, Labels: 1}
	var files []string
	var contests []contest
	for _, m := range streetMaps {
		files = append(files, s.generateMap(m))
		contests = append(contests, s.exactly(30*time.Second, files[len(files)-1:]))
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

func (s *speedTest) search() []texttable.Table {
	const limit = 20 * time.Second
	t := texttable.Table{
		Title:  "Stops after 20 s on one thread",
		Header: append([]string{"instance", "search"}, s.pacePeers.names()...),
		Labels: 1,
	}
	add := func(name string, input ...string) {
		row := []string{name}
		for _, o := range inPairs(slices.Insert(s.runs(s.pacePeers, "hgr", limit, input),
			0, s.ours("search", limit, input)))[0] {
			row = append(row, strconv.Itoa(o.value()))
		}
		t.Add(row...)
	}
	for _, file := range s.files("pace/heuristic/*.gz") {
		add(nameOf(file), file)
	}
	add("random", s.generate("random", "random --num-stops 10000 --num-students 20000 --reach 8 --seed 1"))
	add("uniform", s.generate("uniform", "uniform --num-stops 20000 --num-students 100000 --reach 10 --seed 1"))
	for _, walk := range []string{"own", "200m", "400m", "800m"} {
		add("boston "+walk, s.bostonAt(walk)...)
	}
	return []texttable.Table{t}
}

func (s *speedTest) large() []texttable.Table {
	t := texttable.Table{
		Title:  "Large instances, 60 s on two threads",
		Header: []string{"instance", "result", "gap"},
		Labels: 1,
	}
	add := func(name string, input ...string) {
		o := solveWith(s.program, 2, "60s", input...)
		t.Add(name, o.text(), o.gap())
	}
	schools := append(s.bostonAt("own"), "--group-by", "Assigned School")
	add("Boston by school", schools...)
	add("Boston by school, at most 30 at a stop", append(schools, "--capacity", "30")...)
	add("Boston by school, replanned with the fewest moves", s.nextYear(schools)...)
	const towns = 20
	add(fmt.Sprint("a million students in ", towns, " towns"), s.generate("million",
		fmt.Sprint("clustered --num-stops 200000 --num-students 1000000 --reach 10 --seed 1 --clusters ", towns)))
	return []texttable.Table{t}
}
