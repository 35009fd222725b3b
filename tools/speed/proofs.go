package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"stopcover/internal/output/texttable"
)

func (s *speedTest) proofs() []texttable.Table {
	t := texttable.Table{
		Title:  "Proofs",
		Header: []string{"instance", "solve", "with a proof", "ratio", "check", "ratio", "size", "checker's memory"},
		Labels: 1,
	}
	plan := filepath.Join(s.scratch, "plan.json")
	proof := filepath.Join(s.scratch, "proof")
	measure := func(name string, input ...string) {
		plain := solveWith(s.program, 2, "10m", input...)
		s.runProgram(append([]string{
			"solve",
			"--threads",
			"2",
			"--time-limit",
			"10m",
			"--proof",
			proof,
			"--output",
			plan,
		}, input...))
		var proved outcome
		text, err := os.ReadFile(plan)
		file, statErr := os.Stat(proof)
		if err := cmp.Or(err, statErr, json.Unmarshal(text, &proved)); err != nil {
			log.Fatal(err)
		}
		reading, _ := s.runProgram(append([]string{"verify", "--solution", plan}, input...))
		checking, memory := s.runProgram(append([]string{
			"verify",
			"--solution",
			plan,
			"--proof",
			proof,
			"--require-optimal",
		}, input...))
		t.Add(name, plain.text(), proved.text(), fmt.Sprintf("%.2f", proved.Seconds/plain.Seconds),
			texttable.Seconds(checking-reading),
			fmt.Sprintf("%.2f", (checking-reading)/plain.Seconds), fmt.Sprintf("%.0f MB", float64(file.Size())/1e6),
			fmt.Sprintf("%.0f MB", memory))
	}
	measure("Boston, own limits", s.bostonAt("own")...)
	files := []string{s.generateMap(streetMap{"queens", 5000, 600}), s.generateMap(streetMap{"vancouver", 5000, 600})}
	for _, name := range []string{"pace/exact/exact_044.hgr", "pace/exact/exact_057.hgr", "steiner/data.45"} {
		files = append(files, s.files(name)...)
	}
	files = append(files, s.generate("random", "random --seed 5 --num-stops 100 --num-students 400 --reach 20"))
	for _, file := range files {
		measure(filepath.Base(file), file)
	}
	return []texttable.Table{t}
}
