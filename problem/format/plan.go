package format

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"

	"stopcover/internal/base/escape"
	"stopcover/internal/objectives"
	"stopcover/internal/output/number"
	"stopcover/internal/output/planfile"
	"stopcover/internal/output/safefile"
	"stopcover/internal/survey"
	"stopcover/problem"
)

const planSchema = 1

// A Plan is a checked result in the input's own ids: the JSON that
// "stopcover solve" writes and "stopcover verify" reads.
type Plan struct {
	Schema int    `json:"schema"`
	Solver string `json:"solver"`
	// Params are those that the solver was given.
	Params     problem.Params `json:"params,omitempty"`
	Status     string         `json:"status"`
	Count      int            `json:"count"`
	LowerBound int            `json:"lower_bound"`
	// BoundFrom is [problem.Solution.BoundFrom]. It is empty if the certificate has the better bound.
	BoundFrom string   `json:"bound_from,omitempty"`
	Seconds   float64  `json:"seconds"`
	Stops     []string `json:"stops"`
	// StopNames has the names of the open stops by id, if the input has names.
	StopNames map[string]string `json:"stop_names,omitempty"`
	// Note says how the walks were measured, where that needs a warning or a credit.
	Note string `json:"note,omitempty"`
	// StreetsEdition is that of the street rules. A plan along streets that has none is of the first.
	StreetsEdition int `json:"streets_edition,omitempty"`
	// StopsOnMainRoads are ids. It is nil unless walks follow streets, by an edition after the first.
	StopsOnMainRoads []string `json:"stops_on_main_roads,omitzero"`
	// Each of these is there only under its rule. Unserved, DoorToDoor and WalkToSchool are ids.
	Figures
	ExtraStops int `json:"extra_stops,omitempty"`
	// Opened and Closed are the stops that differ from those of the current plan.
	Opened       []string         `json:"opened,omitzero"`
	Closed       []string         `json:"closed,omitzero"`
	Unserved     []string         `json:"unserved,omitzero"`
	DoorToDoor   []string         `json:"door_to_door,omitempty"`
	WalkToSchool []string         `json:"walk_to_school,omitempty"`
	Groups       []PlanGroup      `json:"groups,omitempty"`
	Unreachable  []string         `json:"unreachable"`
	Assignment   []Walk           `json:"assignment"`
	Certificate  *PlanCertificate `json:"certificate,omitempty"`
}

// Figures are a plan's value and bound for each objective that its rules add. They are pointers,
// which are nil without the rule: Cost, Served, Moved, LongestWalk and TotalWalk, each with a bound
// such as CostBound.
type Figures objectives.Figures

// A PlanGroup is the plan of one group.
type PlanGroup struct {
	Group      string `json:"group"`
	Status     string `json:"status"`
	Count      int    `json:"count"`
	LowerBound int    `json:"lower_bound"`
	Figures
	Stops []string `json:"stops"`
}

// A Walk is one student's way to a stop.
type Walk struct {
	Student string `json:"student"`
	Stop    string `json:"stop"`
	Group   string `json:"group,omitempty"`
	// Distance is nil if the instance has none.
	Distance *float64 `json:"distance,omitempty"`
	// MovedFrom is the stop of the current plan, if that is another.
	MovedFrom string `json:"moved_from,omitempty"`
	// These are nil if [Plan.StopsOnMainRoads] is.
	MainRoadMetres   *float64 `json:"main_road_metres,omitempty"`
	MainRoadsCrossed *int     `json:"main_roads_crossed,omitempty"`
}

// A PlanCertificate is a [problem.Certificate] by student id.
type PlanCertificate struct {
	// Bound is what the weights prove. SolverBound is what the solver proved by
	// other means, which nobody can recheck. The plan has the greater.
	Bound       int   `json:"bound"`
	SolverBound int   `json:"solver_bound"`
	Denominator int64 `json:"denominator"`
	// Total is the sum of the weights.
	Total int64 `json:"total"`
	// Weights leaves out students who weigh nothing.
	Weights map[string]int64 `json:"weights"`
}

// NewPlan describes a result.
func NewPlan(in *problem.Instance, solver string, result problem.Result) *Plan {
	p := &Plan{
		Schema: planSchema, Solver: solver, Status: result.Status(), Count: result.Count(),
		LowerBound: result.LowerBound, BoundFrom: result.BoundFrom, Seconds: result.Seconds,
		Stops:      planfile.StopIDs(in, result.Stops),
		Figures:    Figures(objectives.FiguresOf(in.Terms(), result)),
		Assignment: make([]Walk, 0, in.NumStudents()),
	}
	others := planfile.WithoutStops(in, result)
	groups := planfile.GroupOf(in)
	p.Unreachable, p.DoorToDoor, p.WalkToSchool = planfile.IDsOf(others,
		"unreachable"), planfile.IDsOf(others, "door-to-door"), planfile.IDsOf(others, "walks to school")
	if in.Terms().MaxStops > 0 {
		p.Unserved = planfile.IDsOf(others, "unserved")
	}
	for i, r := range result.ByGroup {
		p.Groups = append(p.Groups, PlanGroup{
			in.Groups()[i].Name,
			r.Status(),
			r.Count(),
			r.LowerBound,
			Figures(objectives.FiguresOf(in.Terms(), r)),
			planfile.StopIDs(in, r.Stops),
		})
	}
	p.Note = planfile.Note(in)
	if in.HasStopNames() {
		p.StopNames = map[string]string{}
		for _, stop := range result.Stops {
			p.StopNames[in.StopID(stop)] = in.StopName(stop)
		}
	}
	p.ExtraStops = in.Terms().ExtraStops
	if changes := planfile.ChangesOf(in, result); changes != nil {
		p.Opened, p.Closed = planfile.StopIDs(in, changes.Opened), changes.ClosedIDs(in)
	}
	ground := planfile.GroundOf(in, result)
	if ground != nil {
		p.StreetsEdition = survey.EditionOf(in)
		p.StopsOnMainRoads = planfile.StopIDs(in, slices.Sorted(maps.Keys(ground.OnMainRoad)))
	}
	distances := make([]float64, in.NumStudents())
	for student, stop := range result.Assignment {
		if stop == problem.Unserved {
			continue
		}
		walk := Walk{Student: in.StudentID(int32(student)), Stop: in.StopID(stop), Group: groups[student]}
		if in.HasDistances() {
			distances[student], _ = in.Distance(stop, int32(student))
			walk.Distance = &distances[student]
		}
		walk.MovedFrom = planfile.MovedFrom(in, int32(student), stop)
		walk.MainRoadMetres, walk.MainRoadsCrossed = ground.WalkOf(int32(student))
		p.Assignment = append(p.Assignment, walk)
	}
	return p
}

// Certify checks a certificate and adds it, raising the plan's bound to it.
func (p *Plan) Certify(in *problem.Instance, c problem.Certificate) error {
	bound, err := in.CheckCertificate(c)
	if err != nil {
		return err
	}
	total, err := c.Total()
	if err != nil {
		return err
	}
	p.Certificate = &PlanCertificate{
		Bound:       bound,
		SolverBound: p.LowerBound,
		Denominator: c.Denominator,
		Total:       total,
		Weights:     map[string]int64{},
	}
	for student, weight := range c.Weights {
		if weight > 0 {
			p.Certificate.Weights[in.StudentID(int32(student))] = weight
		}
	}
	if bound > p.LowerBound {
		p.LowerBound, p.BoundFrom = bound, ""
	}
	if p.LowerBound == p.Count {
		p.Status = "optimal"
	}
	return nil
}

// WriteJSON writes the plan on one line. The assignment goes out in pieces: in
// one, a million students would cost most of the second that Ctrl-C allows.
func (p *Plan) WriteJSON(w io.Writer) error {
	const gap = `"assignment":null`
	frame := *p
	frame.Assignment = nil
	whole, err := json.Marshal(frame)
	if err != nil {
		return err
	}
	before, after, _ := bytes.Cut(whole, []byte(gap)) // in an id, the quotes would be escaped
	return safefile.Buffered(w, func(w io.Writer) error {
		fmt.Fprintf(w, `%s"assignment":[`, before)
		var piece bytes.Buffer
		encoder := json.NewEncoder(&piece)
		separator := ""
		for walks := range slices.Chunk(p.Assignment, 1000) {
			piece.Reset()
			if err := encoder.Encode(walks); err != nil {
				return err
			}
			fmt.Fprintf(w, "%s%s", separator, piece.Bytes()[len("["):piece.Len()-len("]\n")])
			separator = ","
		}
		fmt.Fprintf(w, "]%s\n", after)
		return nil
	})
}

// WriteCSV writes the assignment. Students without a stop come
// last. An id that a spreadsheet would run as a formula gets an apostrophe.
func (p *Plan) WriteCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	_ = out.Write([]string{"student", "stop", "distance"}) // out.Error reports it
	for _, walk := range p.Assignment {
		distance := ""
		if walk.Distance != nil {
			distance = number.Tidy(*walk.Distance)
		}
		_ = out.Write([]string{escape.Cell(walk.Student), escape.Cell(walk.Stop), distance})
	}
	for _, student := range slices.Concat(p.Unserved, p.Unreachable, p.DoorToDoor, p.WalkToSchool) {
		_ = out.Write([]string{escape.Cell(student), "", ""})
	}
	out.Flush()
	return out.Error()
}
