package request

// An Input names an instance: its files, how to read them, and the planning
// rules. Each field is the command-line flag of the same name, as MaxWalk is
// --max-walk. Suites and run records store it under these keys.
type Input struct {
	// File is a path, or "-" for standard input. Points come as Stops and
	// Students: alone for straight lines, or with File to put its walks on a map.
	File     string `json:"file,omitempty" toml:"-"`
	Stops    string `json:"stops,omitempty" toml:"stops"`
	Students string `json:"students,omitempty" toml:"students"`

	// Streets is an OpenStreetMap extract to walk along. Without Stops, its corners are the candidates.
	Streets string `json:"streets,omitempty" toml:"streets"`
	// StreetsEdition is that of the street rules. The library takes 0 for the first, and a suite for the newest.
	StreetsEdition int `json:"streets_edition,omitempty" toml:"streets_edition"`
	// MaxSnap and StopEvery are in metres, unless they have a unit.
	MaxSnap    string   `json:"max_snap,omitempty" toml:"max_snap"`
	StopEvery  string   `json:"stop_every,omitempty" toml:"stop_every"`
	NoDeadEnds bool     `json:"no_dead_ends,omitempty" toml:"no_dead_ends"`
	AvoidRoads []string `json:"avoid_roads,omitempty" toml:"avoid_roads"`
	// Progress, if set, is told what share of the extract has been read.
	Progress func(share float64) `json:"-" toml:"-"`

	// MaxWalk is a number, with a unit if the points are geographic: "0.25mi".
	MaxWalk         string   `json:"max_walk,omitempty" toml:"-"`
	MaxWalkColumn   string   `json:"max_walk_column,omitempty" toml:"max_walk_column"`
	MaxWalkUnit     string   `json:"max_walk_unit,omitempty" toml:"max_walk_unit"`
	Require         []string `json:"require,omitempty" toml:"require"`
	Forbid          []string `json:"forbid,omitempty" toml:"forbid"`
	SkipUnreachable bool     `json:"skip_unreachable,omitempty" toml:"skip_unreachable"`

	// These say who is planned. Where and DoorToDoor hold conditions such as "grade>=6".
	GroupBy     string   `json:"group_by,omitempty" toml:"group_by"`
	Where       []string `json:"where,omitempty" toml:"where"`
	DoorToDoor  []string `json:"door_to_door,omitempty" toml:"door_to_door"`
	CountColumn string   `json:"count_column,omitempty" toml:"count_column"`
	School      string   `json:"school,omitempty" toml:"school"`
	NoBusWithin string   `json:"no_bus_within,omitempty" toml:"no_bus_within"`

	// These become the instance's terms.
	Capacity       int    `json:"capacity,omitempty" toml:"capacity"`
	CapacityColumn string `json:"capacity_column,omitempty" toml:"capacity_column"`
	CostColumn     string `json:"cost_column,omitempty" toml:"cost_column"`
	UseCosts       bool   `json:"use_costs,omitempty" toml:"use_costs"`
	MinSpacing     string `json:"min_spacing,omitempty" toml:"min_spacing"`
	MaxStops       int    `json:"max_stops,omitempty" toml:"max_stops"`
	ShortestWalk   bool   `json:"shortest_walk,omitempty" toml:"shortest_walk"`
	// Current is the path of today's plan.
	Current           string `json:"current,omitempty" toml:"current"`
	ExtraStops        int    `json:"extra_stops,omitempty" toml:"extra_stops"`
	ShortestWorstWalk bool   `json:"shortest_worst_walk,omitempty" toml:"shortest_worst_walk"`

	Format         string `json:"input_format,omitempty" toml:"input_format"`
	Encoding       string `json:"encoding,omitempty" toml:"encoding"`
	Decimal        string `json:"decimal,omitempty" toml:"decimal"`
	Sheet          string `json:"sheet,omitempty" toml:"sheet"`
	StopsSheet     string `json:"stops_sheet,omitempty" toml:"stops_sheet"`
	StudentsSheet  string `json:"students_sheet,omitempty" toml:"students_sheet"`
	Transpose      bool   `json:"transpose,omitempty" toml:"transpose"`
	Labels         string `json:"labels,omitempty" toml:"labels"`
	StopColumn     string `json:"stop_column,omitempty" toml:"stop_column"`
	StudentColumn  string `json:"student_column,omitempty" toml:"student_column"`
	DistanceColumn string `json:"distance_column,omitempty" toml:"distance_column"`
	LatColumn      string `json:"lat_column,omitempty" toml:"lat_column"`
	LonColumn      string `json:"lon_column,omitempty" toml:"lon_column"`
	XColumn        string `json:"x_column,omitempty" toml:"x_column"`
	YColumn        string `json:"y_column,omitempty" toml:"y_column"`
	// NumberIDs is "stops", "students" or "both": whose ids to replace by positions.
	NumberIDs    string `json:"number_ids,omitempty" toml:"number_ids"`
	KeepShortest bool   `json:"keep_shortest,omitempty" toml:"keep_shortest"`
	Separator    string `json:"separator,omitempty" toml:"separator"`
	// NoRoute is a number that stands in the file where there is no route.
	NoRoute string `json:"no_route,omitempty" toml:"no_route"`
	// IgnoreColumns and IgnoreRows hold names or numbers.
	IgnoreColumns []string `json:"ignore_column,omitempty" toml:"ignore_column"`
	IgnoreRows    []string `json:"ignore_row,omitempty" toml:"ignore_row"`
	// AsIs answers doubts about a file with: it means what it says.
	AsIs bool `json:"as_is,omitempty" toml:"as_is"`
}
