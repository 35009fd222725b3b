package format_test

import (
	"fmt"
	"log"
	"os"

	"stopcover/problem/format"
)

// A matrix of walks becomes a hitting-set instance, for any solver of the PACE challenge.
func ExampleWriteHGR() {
	in, _, err := format.Load(format.Input{File: "../../examples/paper.csv", MaxWalk: "15"})
	if err != nil {
		log.Fatal(err)
	}
	if err := format.WriteHGR(os.Stdout, in); err != nil {
		log.Fatal(err)
	}
	// Output:
	// p hs 5 11
	// 2 4
	// 1 4
	// 1 5
	// 2 5
	// 1 3
	// 3
	// 4
	// 1 3 4
	// 1 5
	// 3
	// 1 5
}

// One reading of a file serves for several walking limits.
func ExampleRead() {
	data, err := format.Read(format.Input{File: "../../examples/paper.csv"})
	if err != nil {
		log.Fatal(err)
	}
	for _, maxWalk := range []string{"15", "30", "70"} {
		in, err := data.Instance(maxWalk)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%d pairs within %s minutes\n", in.NumPairs(), maxWalk)
	}
	// Output:
	// 20 pairs within 15 minutes
	// 39 pairs within 30 minutes
	// 55 pairs within 70 minutes
}
