package main

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"stopcover/internal/output/texttable"
)

// weighted are OR-Library's files, with the best known cost and the time that a heuristic gets.
var weighted = []struct {
	file          string
	best, seconds int
}{
	{"orlib/scp41.txt", 429, 1},
	{"orlib/scp61.txt", 138, 1},
	{"orlib/scpa1.txt", 253, 1},
	{"orlib-costs/scpb1.txt", 69, 1},
	{"orlib/scpc1.txt", 227, 1},
	{"orlib-costs/scpd1.txt", 60, 1},
	{"orlib-costs/scpnre1.txt", 29, 1},
	{"orlib-costs/scpnrf2.txt", 15, 1},
	{"orlib/scpnrg1.txt", 176, 10}, {"orlib-costs/scpnrh2.txt", 63, 10}, {"orlib/rail516.txt", 182, 20},
}

func (s *speedTest) costs() []texttable.Table {
	header := slices.Concat([]string{
		"file", "best known", "exact", "mip",
	}, s.exactPeers.names(), []string{"limit", "search"}, s.heuristicPeers.names())
	t := texttable.Table{Title: "OR-Library with costs, on one thread", Header: header, Labels: 1}
	for _, w := range weighted {
		input := []string{s.files(w.file)[0], "--use-costs"}
		row := []string{nameOf(w.file), strconv.Itoa(w.best)}
		for _, o := range inPairs(s.exactly(proofLimit, input))[0] {
			row = append(row, o.text())
		}
		limit := time.Duration(w.seconds) * time.Second
		row = append(row, fmt.Sprint(w.seconds, " s"))
		for _, o := range inPairs(slices.Insert(s.runs(s.heuristicPeers, "scp", limit, input),
			0, s.ours("search", limit, input)))[0] {
			row = append(row, strconv.Itoa(o.value()))
		}
		t.Add(row...)
	}
	return []texttable.Table{t}
}

// exactly gives exact, mip and each exact peer the same time on one thread.
func (s *speedTest) exactly(limit time.Duration, input []string) contest {
	ours := []func() outcome{s.ours("exact", limit, input), s.ours("mip", limit, input)}
	return append(ours, s.runs(s.exactPeers, "lp", limit, input)...)
}

func (s *speedTest) ours(solver string, limit time.Duration, input []string) func() outcome {
	return func() outcome {
		return solveWith(s.program, 1, limit.String(), append([]string{"--solver", solver}, input...)...)
	}
}
