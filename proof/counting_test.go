package proof_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"stopcover/internal/testkit"
)

const ring = "1 2; 2 3; 3 4; 4 5; 1 5"

func TestStepsOfCounting(t *testing.T) {
	for name, s := range map[string]sketch{
		"two stops weigh 4 of 5":           {ring, "claim 3; weights 1 1 1 1 1; light; stranded 1"},
		"a probe closes its stops":         {ring, "claim 3; weights 9 1 1 1 1; probe 1 2; stranded 1"},
		"weights hold in an inner block":   {ring, "claim 3; weights 1 1 1 1 1; branch 1; light; stranded 2; probe 2; stranded 1"},
		"weights end with their block":     {ring, "claim 3; branch 1; weights 1 1 1; light; stranded 2; !light"},
		"outer weights come back":          {ring, "claim 3; weights 1 1 1 1 1; branch 1; weights 9 9 1; probe 2 3; stranded 2; light; stranded 1"},
		"light closes only the light":      {"1 2; 1 3; 1; 3 4; 2 4", "claim 2; weights 1 1 1 1 1; light; stranded 3"},
		"light spares a stop that reaches": {"1 3; 1; 2 4; 2", "claim 3; weights 1 1 1 1; light; open 1 1; open 2 3; !bound 1"},
		"light spares a stop with no load": {"1; 1 2", "claim 1; weights 1 1; open 1 1; light; unused 2; bound 1"},
		"weights go by number in a part":   {"2; 1 2; 1 3; 3", "claim 0; part 3 3 2 1; weights 9 1 1 9; light; open 2 2; open 3 3; !bound 1"},
		"a stop with no load is probed":    {"1; 1 2; 3", "claim 3; open 1 1; weights 1; probe 2; !probe 3"},
		"one weight for each student":      {ring, "claim 3; !weights 1 1 1 1"},
		"no weight for a student who left": {ring, "claim 3; branch 1; !weights 1 1 1 1 1"},
		"a weight is at least 1":           {ring, "claim 3; !weights 1 1 0 1 1"},
		"a weight is at most 255":          {ring, "claim 3; weights 1 1 255 1 1; !weights 1 1 256 1 1"},
		"light needs weights":              {ring, "claim 3; !light"},
		"probe needs weights":              {ring, "claim 3; !probe 1"},
		"light takes no number":            {ring, "claim 3; weights 1 1 1 1 1; !light 1"},
		"light takes no colon":             {ring, "claim 3; weights 1 1 1 1 1; !light :"},
		"a probed stop is free":            {ring, "claim 3; weights 1 1 1 1 1; !probe 1 1"},
		"not with costs":                   {"1 at 1", "unit 1 0; claim 1; !weights 1"},
	} {
		t.Run(name, s.check)
	}
}

// Whatever the weights, a probe of every stop is accepted exactly if the claim is true.
func TestAProbeAgreesWithBruteForce(t *testing.T) {
	for seed := range testkit.Rounds(1500) {
		in := testkit.Small(t, seed, 14)
		random := rand.New(rand.NewPCG(seed, 0))
		var weights, stops strings.Builder
		for range in.NumStudents() + len(in.Required()) {
			fmt.Fprint(&weights, " ", 1+random.IntN(1+int(seed%3*127)))
		}
		for _, stop := range random.Perm(in.NumStops()) {
			fmt.Fprint(&stops, " ", stop+1)
		}
		optimum := testkit.Optimum(in)
		for claim := optimum - 1; claim <= optimum+1; claim++ {
			err := errorOf(t, in, fmt.Sprintf("claim %d\nweights%s\nprobe%s\nstranded 1", claim, &weights, &stops))
			if (err == nil) != (claim <= optimum) {
				t.Fatalf("seed %d: a claim of %d, with an optimum of %d: %v", seed, claim, optimum, err)
			}
		}
		for student := range in.NumStudents() {
			if errorOf(t, in, fmt.Sprintf("claim %d\nweights%s\nlight\nlight\nstranded %d", optimum+1, &weights, student+1)) == nil {
				t.Fatalf("seed %d: light closed the stops of every optimal cover", seed)
			}
		}
	}
}
