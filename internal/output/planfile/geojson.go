package planfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"stopcover/internal/output/number"
	"stopcover/internal/output/safefile"
	"stopcover/internal/survey"
	"stopcover/problem"
)

type planFeature struct {
	Type       string         `json:"type"`
	Geometry   *geometry      `json:"geometry"`
	Properties planProperties `json:"properties"`
}

type geometry struct {
	Type        string          `json:"type"`
	Coordinates json.RawMessage `json:"coordinates"`
}

// through returns a point or a line, or nil if a place on it is unknown.
func through(places ...problem.Point) *geometry {
	var positions []string
	for _, p := range places {
		if math.IsNaN(p.X) {
			return nil
		}
		positions = append(positions, "["+number.Exact(p.X)+","+number.Exact(p.Y)+"]")
	}
	if len(places) == 1 {
		return &geometry{"Point", json.RawMessage(positions[0])}
	}
	return &geometry{"LineString", json.RawMessage("[" + strings.Join(positions, ",") + "]")}
}

// There is no "id" property: GDAL would take it for a key, and stops and
// students share ids.
type planProperties struct {
	Kind      string   `json:"kind"`
	Student   string   `json:"student,omitempty"`
	Stop      string   `json:"stop,omitempty"`
	Group     string   `json:"group,omitempty"`
	Name      string   `json:"name,omitempty"`
	Students  *int     `json:"students,omitempty"`
	Distance  *float64 `json:"distance,omitempty"`
	Reason    string   `json:"reason,omitempty"`
	Opened    bool     `json:"opened,omitempty"`
	MovedFrom string   `json:"moved_from,omitempty"`

	OnMainRoad       *bool    `json:"on_main_road,omitempty"`
	MainRoadMetres   *float64 `json:"main_road_metres,omitempty"`
	MainRoadsCrossed *int     `json:"main_roads_crossed,omitempty"`
}

// ErrNoCoordinates is returned by outputs that draw an instance without points.
var ErrNoCoordinates = errors.New("this output needs coordinates: give them with --stops and --students")

// WriteGeoJSON writes a result as features whose "kind" is "stop" (the open
// ones), "closed stop", "student", "walk", or that of a student [Without] a stop.
func WriteGeoJSON(w io.Writer, in *problem.Instance, result problem.Result) error {
	layout := in.Layout()
	if layout == nil {
		return ErrNoCoordinates
	}
	return safefile.Buffered(w, func(w io.Writer) (err error) {
		encoder, separator := json.NewEncoder(w), ""
		fmt.Fprint(w, `{"type":"FeatureCollection","schema":1`)
		if layout.CRS != "" {
			name, _ := json.Marshal(layout.CRS) // a string cannot fail
			fmt.Fprintf(w, `,"crs":{"type":"name","properties":{"name":%s}}`+"\n", name)
		}
		if note := Note(in); note != "" {
			quoted, _ := json.Marshal(note)
			fmt.Fprintf(w, `,"note":%s`, quoted)
		}
		ground := GroundOf(in, result)
		if ground != nil {
			fmt.Fprintf(w, `,"streets_edition":%d`, survey.EditionOf(in))
		}
		fmt.Fprint(w, `,"features":[`+"\n")
		add := func(shape *geometry, properties planProperties) {
			fmt.Fprint(w, separator)
			separator = ","
			if err == nil {
				err = encoder.Encode(planFeature{"Feature", shape, properties})
			}
		}
		changes := ChangesOf(in, result)
		for i := 0; changes != nil && i < len(changes.Closed); i++ {
			stop := changes.Closed[i]
			add(through(layout.Stops[stop]), planProperties{
				Kind: "closed stop",
				Stop: in.StopID(stop),
				Name: in.StopName(stop),
			})
		}
		for _, load := range Loads(in, result) {
			properties := planProperties{
				Kind:     "stop",
				Stop:     in.StopID(load.Stop),
				Group:    load.Group,
				Name:     in.StopName(load.Stop),
				Students: &load.Students,
			}
			properties.Opened = changes.IsOpened(load.Stop)
			if ground != nil {
				properties.OnMainRoad = new(ground.OnMainRoad[load.Stop])
			}
			add(through(layout.Stops[load.Stop]), properties)
		}
		groups := GroupOf(in)
		routes := Routes(in, result)
		for student, stop := range result.Assignment {
			if stop == problem.Unserved {
				continue
			}
			walk, _ := in.Distance(stop, int32(student))
			home := layout.Students[student]
			properties := planProperties{
				Kind:    "student",
				Student: in.StudentID(int32(student)),
				Stop:    in.StopID(stop),
				Group:   groups[student],
			}
			if in.HasDistances() {
				properties.Distance = &walk
			}
			properties.MovedFrom = MovedFrom(in, int32(student), stop)
			properties.MainRoadMetres, properties.MainRoadsCrossed = ground.WalkOf(int32(student))
			add(through(home), properties)
			properties.Kind = "walk"
			add(through(routes[student]...), properties)
		}
		for _, other := range WithoutStops(in, result) {
			add(through(other.Home), planProperties{
				Kind:    other.Kind,
				Student: other.Student,
				Group:   other.Group,
				Reason:  other.Reason,
			})
		}
		fmt.Fprint(w, "]}\n")
		return err
	})
}
