package streets

import (
	"cmp"
	"slices"
	"strings"

	"stopcover/internal/input/osmfile"
	"stopcover/internal/survey"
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

// These apply only under a switch of an edition. Those of one word are values of highway.
var (
	// throughRoads are taken to lead to the rest of the world.
	throughRoads = strings.Fields("motorway trunk primary secondary tertiary")
	mainRoads    = strings.Fields("motorway trunk primary")
	// otherRoads carry a bus, though they make no corners.
	otherRoads = strings.Fields("motorway service road busway")
	unbuilt    = strings.Fields("proposed planned razed")

	railways = strings.Fields("railway=rail railway=light_rail railway=narrow_gauge railway=subway railway=funicular")
	rivers   = strings.Fields("waterway=river waterway=canal")
	shores   = strings.Fields("natural=water natural=coastline waterway=riverbank")

	// motorKeys start with the most specific.
	motorKeys     = strings.Fields("bus psv motorcar motor_vehicle vehicle access")
	closedToBuses = strings.Fields(
		"no private military emergency customers residents permit agricultural forestry delivery")
	busBarriers = strings.Fields("bollard block cycle_barrier motorcycle_barrier jersey_barrier stile " +
		"kissing_gate turnstile " +
		"full-height_turnstile chain planter log debris")
)

// A passage is who may walk along a way or through a node.
type passage uint8

const (
	public passage = iota
	// private may begin or end a walk.
	private
	closed
)

// traits are what the tags of a way mean.
type traits struct {
	class    class
	landmark survey.Landmark

	private, hazard, crossing, building bool
	drivable, throughRoad               bool
	offGround, outline                  bool
	// obstacle is true of what no straight leg crosses.
	obstacle bool
}

// isOfUse reports whether the way belongs in a network or on its map.
func (t traits) isOfUse() bool {
	return t.class != unwalkable || t.hazard || t.drivable || t.landmark != survey.NoLandmark
}

// nodeTraits are what the tags of a node mean.
type nodeTraits struct {
	passage          passage
	marked, stopsBus bool
}

// hasAny takes tags written key=value.
func hasAny(tags osmfile.Tags, wanted []string) bool {
	return slices.ContainsFunc(wanted, func(tag string) bool {
		key, value, _ := strings.Cut(tag, "=")
		return tags.Find(key) == value
	})
}

func isSet(tags osmfile.Tags, key string) bool { return cmp.Or(tags.Find(key), "no") != "no" }

func (e *edition) passageOf(tags osmfile.Tags) passage {
	switch access := cmp.Or(tags.Find("foot"), tags.Find("access")); {
	case slices.Contains(e.barred, access):
		return closed
	case slices.Contains(e.private, access):
		return private
	}
	return public
}

func (e *edition) allowsFoot(tags osmfile.Tags) bool {
	return slices.Contains(e.allowed, tags.Find("foot"))
}

func (e *edition) classOf(tags osmfile.Tags) class {
	highway := tags.Find("highway")
	switch {
	case highway != "" && e.allowsFoot(tags) && !slices.Contains(unbuilt, highway):
		return max(footpath, classes[highway])
	case tags.Find("motorroad") == "yes" || e.passageOf(tags) == closed:
		return unwalkable
	case hasAny(tags, e.walkways):
		return max(footpath, classes[highway])
	}
	return classes[highway]
}

func (e *edition) traitsOf(tags osmfile.Tags, opts Options) traits {
	highway := tags.Find("highway")
	road := strings.TrimSuffix(highway, "_link")
	t := traits{
		class:    e.classOf(tags),
		private:  e.passageOf(tags) == private,
		hazard:   slices.Contains(opts.AvoidRoads, road),
		building: opts.Homes && isSet(tags, "building"),
	}
	t.crossing = (t.class != unwalkable || t.hazard) && e.isCrossing(tags)
	t.obstacle = t.hazard
	t.outline = tags.Find("area") == "yes" || tags.Find("type") == "multipolygon"
	if e.followsBuses && (classes[highway] >= trunk || slices.Contains(otherRoads, road)) {
		t.drivable = !t.private && !slices.Contains(closedToBuses, motorAccess(tags))
		t.throughRoad = slices.Contains(throughRoads, road)
	}
	if !e.hasLevels {
		return t
	}
	switch {
	case slices.Contains(mainRoads, road):
		t.landmark = survey.MainRoad
		t.obstacle = t.obstacle || road == "motorway"
	case hasAny(tags, railways):
		t.landmark, t.obstacle = survey.Railway, true
	case hasAny(tags, rivers):
		t.landmark, t.obstacle = survey.Water, true
	case hasAny(tags, shores):
		t.landmark = survey.Water
	}
	t.offGround = t.isOfUse() && isOffGround(tags)
	t.obstacle = t.obstacle && !t.offGround
	if t.offGround && !isSet(tags, "bridge") {
		t.landmark = survey.NoLandmark
	}
	return t
}

func isOffGround(tags osmfile.Tags) bool {
	inTunnel := isSet(tags, "tunnel") && tags.Find("tunnel") != "building_passage"
	inBasement := strings.HasPrefix(tags.Find("level"), "-") && !strings.Contains(tags.Find("level"), ";0")
	return inTunnel || inBasement || isSet(tags, "bridge") || tags.Find("location") == "underground"
}

func motorAccess(tags osmfile.Tags) string {
	for _, key := range motorKeys {
		if value := tags.Find(key); value != "" {
			return value
		}
	}
	return ""
}

func (e *edition) nodeTraitsOf(tags osmfile.Tags) nodeTraits {
	if len(tags) == 0 {
		return nodeTraits{}
	}
	t := nodeTraits{marked: e.isCrossing(tags)}
	barrier := tags.Find("barrier")
	if barrier == "" {
		return t
	}
	isShut := hasAny(tags, e.closedBarriers)
	t.passage = e.passageOf(tags)
	if isShut && !e.allowsFoot(tags) {
		t.passage = closed
	}
	// An open access on a bollard is meant for those whom it lets by.
	motor := motorAccess(tags)
	letsBusBy := motor != "" && motor != tags.Find("access")
	isInTheWay := !letsBusBy && (isShut || slices.Contains(busBarriers, barrier))
	t.stopsBus = isInTheWay || t.passage == private || slices.Contains(closedToBuses, motor)
	return t
}

func (e *edition) isCrossing(tags osmfile.Tags) bool {
	isOverRails := strings.HasSuffix(tags.Find("railway"), "crossing") && tags.Find("highway") == ""
	return isMarkedCrossing(tags) && (!e.checksCrossings || e.passageOf(tags) == public && !isOverRails)
}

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
