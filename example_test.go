package stopcover_test

import (
	"fmt"

	"stopcover"
)

// A stored run is done again when the digest of its solver changes. Each solver has its own.
func ExampleDigestOf() {
	fmt.Println(stopcover.DigestOf("greedy.GRASP") == stopcover.DigestOf("greedy.Paper"))
	// Output: false
}
