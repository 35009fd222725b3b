package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os/exec"
	"strconv"
	"testing"

	"stopcover/problem/format"
)

func TestStreetCases(t *testing.T) {
	for _, c := range casesIn(t, "testdata/street-cases") {
		t.Run(c[0], func(t *testing.T) {
			command := exec.Command("sh", "-c", "stopcover solve --format json "+c[1])
			command.Dir = "testdata/street-cases/" + c[0]
			output, err := command.Output()
			var plan format.Plan
			if err != nil || json.Unmarshal(output, &plan) != nil {
				t.Fatalf("%v: %s", err, output)
			}
			if got := fmt.Sprint(plan.Count, len(plan.Assignment)); got != c[3]+" "+c[4] {
				t.Errorf("stops and students are %s, want %s %s", got, c[3], c[4])
			}
			longest := 0.0
			for _, walk := range plan.Assignment {
				longest = max(longest, *walk.Distance)
			}
			if want, err := strconv.ParseFloat(c[5], 64); err == nil && math.Abs(longest-want) > 3 {
				t.Errorf("the longest walk is %v, want %v", longest, want)
			}
		})
	}
}
