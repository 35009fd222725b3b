package proof_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"stopcover/exact"
	"stopcover/generate"
	"stopcover/problem"
	"stopcover/proof"
)

// A proof whose bound meets the cover shows the optimum, without trust in the solver.
func Example() {
	ctx := context.Background()
	town, err := generate.New(generate.Spec{Family: "uniform", Stops: 50, Students: 200, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	var text bytes.Buffer
	result, err := problem.Solve(ctx, exact.Prover{Proof: &text}, town.Instance, problem.Options{})
	if err != nil {
		log.Fatal(err)
	}
	bound, err := proof.Check(ctx, town.Instance, &text)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("enough:", result.Count())
	fmt.Println("needed:", bound)
	// Output:
	// enough: 8
	// needed: 8
}

// Any program may write a proof. In this triangle, the three students together
// need three halves of a stop, which shows two stops but not three.
func ExampleCheck() {
	triangle, err := problem.FromSets(3, [][]int32{{0, 1}, {1, 2}, {0, 2}}, problem.Access{})
	if err != nil {
		log.Fatal(err)
	}
	const template = `stopcover-proof 1
		instance 3 3
		claim %d
		bound 2  1 1  2 1  3 1
	`
	for _, claim := range []int{2, 3} {
		text := fmt.Sprintf(template, claim)
		bound, err := proof.Check(context.Background(), triangle, strings.NewReader(text))
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println("needed:", bound)
	}
	// Output:
	// needed: 2
	// line 4: the weights do not show that 3 is needed: they leave 1/2 of room
}
