package streets

import (
	"cmp"

	"stopcover/internal/input/osmfile"
)

// A class is what a way is good for. Each is good for all that the one before it is.
type class uint8

const (
	unwalkable class = iota
	footpath
	// A bus can use a trunk road, but does not stop at its corners.
	trunk
	street
	residential
)

var classes = map[string]class{
	"service": footpath, "road": footpath, "track": footpath, "path": footpath, "footway": footpath,
	"pedestrian": footpath, "steps": footpath, "cycleway": footpath, "bridleway": footpath,
	"trunk": trunk, "trunk_link": trunk,
	"primary": street, "primary_link": street, "secondary": street, "secondary_link": street,
	"tertiary": street, "tertiary_link": street, "unclassified": street,
	"residential": residential, "living_street": residential,
}

func isBarred(tags osmfile.Tags) bool {
	access := cmp.Or(tags.Find("foot"), tags.Find("access"))
	return access == "no" || access == "private"
}

func classOf(tags osmfile.Tags) class {
	if tags.Find("motorroad") == "yes" || isBarred(tags) {
		return unwalkable
	}
	return classes[tags.Find("highway")]
}

func isLocked(node osmfile.Tags) bool { return node.Find("barrier") != "" && isBarred(node) }

// isMarkedCrossing takes the tags of a node, or of a way across a road.
func isMarkedCrossing(tags osmfile.Tags) bool {
	switch tags.Find("crossing") {
	case "no", "unmarked", "informal", "impossible":
		return false
	case "traffic_signals":
		return true
	case "marked", "zebra", "uncontrolled":
		return tags.Find("crossing:markings") != "no"
	}
	markings := tags.Find("crossing:markings")
	return tags.Find("highway") == "traffic_signals" || tags.Find("crossing:signals") == "yes" ||
		markings != "no" && (markings != "" || tags.Find("highway") == "crossing")
}

func isBuilding(tags osmfile.Tags) bool { return cmp.Or(tags.Find("building"), "no") != "no" }
