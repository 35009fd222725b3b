package generate_test

import (
	"fmt"
	"log"

	"stopcover/generate"
)

// A spec gives the same instance everywhere, so a paper need only cite its name.
func ExampleNew() {
	spec := generate.Spec{Family: "clustered", Stops: 100, Students: 500, Reach: 6, Seed: 1}
	town, err := generate.New(spec)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(spec.Name())
	fmt.Println("walking limit:", town.MaxWalk)
	fmt.Println("pairs within reach:", town.Instance.NumPairs())
	// Output:
	// clustered-100x500-reach6-seed1
	// walking limit: 156
	// pairs within reach: 3125
}

// The families at one size.
func ExampleFamilies() {
	for _, family := range generate.Families() {
		town, err := generate.New(generate.Spec{Family: family, Stops: 50, Students: 200, Seed: 1})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %d pairs\n", family, town.Instance.NumPairs())
	}
	// Output:
	// clustered: 1656 pairs
	// random: 1596 pairs
	// roads: 1580 pairs
	// trap: 442 pairs
	// uniform: 1653 pairs
}
