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
	t := texttable.Table{Title: "Proofs", Header: []string{"instance", "solve", "with a proof", "ratio", "check", "ratio", "size", "checker's memory"}, Labels: 1}
	plan, proof := filepath.Join(s.scratch, "plan.json"), filepath.Join(s.scratch, "proof")
	measure := func(name string, input ...string) {
		plain := solveWith(s.program, 2, "10m", input...)
		s.runProgram(append([]string{"solve", "--threads", "2", "--time-limit", "10m", "--proof", proof, "--output", plan}, input...))
		var proved outcome
		text, err := os.ReadFile(plan)
		file, statErr := os.Stat(proof)
		if err := cmp.Or(err, statErr, json.Unmarshal(text, &proved)); err != nil {
			log.Fatal(err)
		}
		reading, _ := s.runProgram(append([]string{"verify", "--solution", plan}, input...))
		checking, memory := s.runProgram(append([]string{"verify", "--solution", plan, "--proof", proof, "--require-optimal"}, input...))
		t.Add(name, plain.text(), proved.text(), fmt.Sprintf("%.2f", proved.Seconds/plain.Seconds), texttable.Seconds(checking-reading),
			fmt.Sprintf("%.2f", (checking-reading)/plain.Seconds), fmt.Sprintf("%.0f MB", float64(file.Size())/1e6), fmt.Sprintf("%.0f MB", memory))
	}
	measure("Boston, own limits", s.bostonAt("own")...)
	for _, pattern := range []string{"hard-maps/queens-5000-600m*", "hard-maps/vancouver-10000-500m*", "pace/exact/exact_044*", "pace/exact/exact_045*", "pace/exact/exact_057*", "random/random-100-300-6*", "steiner/data.45"} {
		measure(filepath.Base(s.files(pattern)[0]), s.files(pattern)[0])
	}
	return []texttable.Table{t}
}
