package streets

import (
	"fmt"
	"strings"
)

// NewestEdition is that of the rules which commands and suites use unless told otherwise.
const NewestEdition = len(editions)

// An edition is the tags and switches that the rules consist of. A released one never changes.
type edition struct {
	// barred, private and allowed are values of foot or access. An allowed foot opens any highway or barrier.
	barred, private, allowed []string
	// walkways are tags, besides those of [classes], of ways to walk on.
	walkways []string
	// closedBarriers are tags that close a barrier.
	closedBarriers []string
	// crossingReach is how far along an avoided road, in metres, a marked crossing serves a junction.
	crossingReach float64
	// outlineMargin is how much further, in metres, a point goes to join a public way that is no outline.
	// Pavements are drawn as areas too, and those often meet the streets only far away.
	outlineMargin float64

	// closesNodeOnly leaves open the segments that lead to a closed barrier.
	closesNodeOnly bool
	// checksCrossings counts only those that are public, and that cross a road.
	checksCrossings bool
	// hasLevels tells tunnels and bridges from the ground, where some ways are obstacles.
	hasLevels bool
	// followsBuses finds where a bus can drive, and from that the corners, estates and islands.
	followsBuses bool
	// readsSquares gives the outline of a multipolygon its tags.
	readsSquares bool
	// mergesVersions counts one listing of each object.
	mergesVersions bool
	// crops keeps only what lies near the homes.
	crops bool
}

var editions = [...]edition{
	{barred: strings.Fields("no private")},
	{
		barred:          strings.Fields("no military emergency use_sidepath"),
		private:         strings.Fields("private customers residents permit"),
		allowed:         strings.Fields("yes designated permissive"),
		walkways:        strings.Fields("highway=platform railway=platform public_transport=platform man_made=pier"),
		closedBarriers:  strings.Fields("locked=yes barrier=fence barrier=wall barrier=hedge"),
		crossingReach:   20,
		outlineMargin:   15,
		closesNodeOnly:  true,
		checksCrossings: true,
		hasLevels:       true,
		followsBuses:    true,
		readsSquares:    true,
		mergesVersions:  true,
		crops:           true,
	},
}

// CheckEdition takes 0 for the first.
func CheckEdition(number int) error {
	if number < 0 || number > NewestEdition {
		return fmt.Errorf("the street rules have editions 1 to %d in this release, and no edition %d",
			NewestEdition, number)
	}
	return nil
}
