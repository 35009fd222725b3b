package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"stopcover/internal/input/request"
	"stopcover/internal/input/streets"
	"stopcover/internal/rules"
)

// inputFlags name an instance. They are kept by part, so that a command can refuse the parts that it would not honour.
type inputFlags struct {
	request.Input
	files, roster, rules, streets, reading []string
}

func (f *inputFlags) add(command *cobra.Command) {
	part := func(title string, add func(*pflag.FlagSet, *request.Input)) []string {
		names := flagsAddedBy(command, func(flags *pflag.FlagSet) { add(flags, &f.Input) })
		inSection(command, title, names...)
		return names
	}
	f.files = part("Each student's own limit", addFileFlags)
	inSection(command, "", "max-walk", "students", "stops", "streets")
	f.roster = part("Who is planned, and at which stops", addRosterFlags)
	f.rules = part("Rules of the plan", addRuleFlags)
	f.streets = part("With --streets", addStreetFlags)
	f.reading = part("If a file is not read as you meant", addReadingFlags)
}

// addPlain is for the commands that study the paper's problem, with or without costs. They know the
// other rules only to refuse them.
func (f *inputFlags) addPlain(command *cobra.Command) {
	f.add(command)
	refused := append(f.unprovedRules(), "group-by")
	for _, name := range refused {
		command.Flags().Lookup(name).Hidden = true
	}
	command.PreRunE = func(*cobra.Command, []string) error {
		return refuseUnless(false, command.Flags(),
			"changes the problem, and "+command.Name()+" is about the paper's problem", refused...)
	}
}

// unprovedRules returns the flags of the rules that a proof does not cover.
func (*inputFlags) unprovedRules() (names []string) {
	for _, row := range rules.Table {
		if row.Proof != rules.Whole {
			for _, flag := range row.Flags(new(request.Input)) {
				names = append(names, flag.Name)
			}
		}
	}
	return names
}

// allBut returns the names of the flags of every part, less some.
func (f *inputFlags) allBut(names ...string) []string {
	all := slices.Concat(f.rules, f.roster, f.files, f.streets, f.reading)
	return slices.DeleteFunc(all, func(name string) bool { return slices.Contains(names, name) })
}

// with returns the input with the command's argument, if it has one. Streets follow the newest
// rules, unless told otherwise.
func (f *inputFlags) with(args []string) request.Input {
	input := f.asGiven(args)
	if input.Streets != "" {
		input.StreetsEdition = cmp.Or(input.StreetsEdition, streets.NewestEdition)
	}
	return input
}

// asGiven is for the commands that may take the edition from what was stored.
func (f *inputFlags) asGiven(args []string) request.Input {
	input := f.Input
	if len(args) > 0 {
		input.File = args[0]
	}
	return input
}

func addFileFlags(flags *pflag.FlagSet, input *request.Input) {
	flags.StringVar(&input.MaxWalk, "max-walk", "",
		"walking `limit`, in the file's unit; with latitude and longitude, metres or 400m, 1km, 0.25mi")
	flags.StringVar(&input.Students, "students", "", "`file` of students' homes as points")
	flags.StringVar(&input.Stops, "stops", "",
		"`file` of candidate stops as points: CSV, .xlsx, GeoJSON, a shapefile or GTFS")
	flags.StringVar(&input.Streets, "streets", "",
		"walk along the streets of this OpenStreetMap `file`: .osm.pbf, .osm or .osm.gz")
	flags.StringVar(&input.MaxWalkColumn, "max-walk-column", "",
		"`column` with each student's own limit; a blank falls back to --max-walk")
	flags.StringVar(&input.MaxWalkUnit, "max-walk-unit", "", "`unit` of that column: m, km, mi, ft")
}

func addRuleFlags(flags *pflag.FlagSet, input *request.Input) {
	for _, row := range rules.Table {
		for _, flag := range row.Flags(input) {
			switch {
			case flag.Text != nil:
				flags.StringVar(flag.Text, flag.Name, "", flag.Usage)
			case flag.Switch != nil:
				flags.BoolVar(flag.Switch, flag.Name, false, flag.Usage)
			case flag.Count != nil:
				flags.IntVar(flag.Count, flag.Name, 0, flag.Usage)
			default:
				flags.Var((*positive)(flag.Positive), flag.Name, flag.Usage)
			}
		}
	}
}

func addRosterFlags(flags *pflag.FlagSet, input *request.Input) {
	flags.BoolVar(&input.SkipUnreachable, "skip-unreachable", false,
		"leave out, and list, students with no stop within reach")
	flags.StringVar(&input.GroupBy, "group-by", "",
		"plan each value of this students' `column` on its own, such as each school")
	flags.StringArrayVar(&input.Where, "where", nil,
		"plan only the students with `NAME=VALUE`, or with !=, <, <=, > or >= for the =; may be repeated")
	flags.StringArrayVar(&input.DoorToDoor, "door-to-door", nil,
		"students with `NAME=VALUE`, as for --where, get a stop at home")
	flags.StringVar(&input.CountColumn, "count-column", "",
		"`column` with the number of students that a row stands for")
	flags.StringVar(&input.NoBusWithin, "no-bus-within", "", "students within this `walk` of --school get no bus")
	flags.StringVar(&input.School, "school", "",
		"`where` the school is: LAT,LON or X,Y; two columns with those; or a stop's id")
	flags.StringSliceVar(&input.Require, "require", nil, "`ids` of stops that must be open, with commas between")
	flags.StringSliceVar(&input.Forbid, "forbid", nil, "`ids` of stops that must stay closed")
}

func addStreetFlags(flags *pflag.FlagSet, input *request.Input) {
	flags.BoolVar(&input.NoDeadEnds, "no-dead-ends", false, "leave out the candidates in dead ends")
	flags.StringVar(&input.StopEvery, "stop-every", "",
		"add candidates along long blocks, at most this `distance` apart")
	flags.StringSliceVar(&input.AvoidRoads, "avoid-roads", nil,
		"`classes` of road not to walk along, nor cross but at a marked crossing, such as trunk,primary")
	flags.StringVar(&input.MaxSnap, "max-snap", "",
		"greatest `distance` from a home or stop to a street (default 100m)")
	addEditionFlag(flags, &input.StreetsEdition, "the newest; 1 for drawn homes")
}

func addEditionFlag(flags *pflag.FlagSet, edition *int, byDefault string) {
	help := fmt.Sprintf("`edition` of the street rules, from 1 to %d (default %s)", streets.NewestEdition, byDefault)
	flags.Func("streets-edition", help, func(text string) (err error) {
		*edition, err = strconv.Atoi(text)
		if err != nil || *edition < 1 || *edition > streets.NewestEdition {
			return fmt.Errorf("the street rules have editions 1 to %d", streets.NewestEdition)
		}
		return nil
	})
}

func addReadingFlags(flags *pflag.FlagSet, input *request.Input) {
	flags.StringVar(&input.Format, "input-format", "",
		"`format`, if detection errs: matrix, coverage, pairs, router, hgr, gr, scp, rail, sc, steiner, xpress, "+
			"sbr, sciortino, geojson")
	flags.BoolVar(&input.Transpose, "transpose", false, "the matrix has a row for each student, not for each stop")
	flags.StringVar(&input.Labels, "labels", "", "`which` sides of the matrix have labels: none, rows, columns, both")
	flags.StringVar(&input.StopColumn, "stop-column", "",
		"`column` with the stop's id; any column may be given by name or by number")
	flags.StringVar(&input.StudentColumn, "student-column", "", "`column` with the student's id")
	flags.StringVar(&input.DistanceColumn, "distance-column", "", "`column` with the distance of a pair")
	flags.StringVar(&input.LatColumn, "lat-column", "", "`column` with the latitude")
	flags.StringVar(&input.LonColumn, "lon-column", "", "`column` with the longitude")
	flags.StringVar(&input.XColumn, "x-column", "", "`column` with x")
	flags.StringVar(&input.YColumn, "y-column", "", "`column` with y")
	flags.StringSliceVar(&input.IgnoreColumns, "ignore-column", nil, "`columns` to leave out, by name or as column:3")
	flags.StringSliceVar(&input.IgnoreRows, "ignore-row", nil, "`rows` to leave out, by their first cell or as line:3")
	flags.BoolVar(&input.AsIs, "as-is", false,
		"the file means what it says, though a row, an id or the limit looks odd")
	flags.StringVar(&input.Separator, "separator", "",
		"`what` separates the cells, if detection errs: comma, semicolon, tab, space, or one mark")
	flags.StringVar(&input.Sheet, "sheet", "", "`name` of the sheet in a workbook, or of the file in a zip")
	flags.StringVar(&input.StopsSheet, "stops-sheet", "", "`name` of the sheet for --stops alone")
	flags.StringVar(&input.StudentsSheet, "students-sheet", "", "`name` of the sheet for --students alone")
	flags.StringVar(&input.Encoding, "encoding", "", "code `page` of text that is not Unicode, such as windows-1250")
	flags.StringVar(&input.Decimal, "decimal", "", "decimal `mark`, where it is ambiguous: point, comma")
	flags.StringVar(&input.NumberIDs, "number-ids", "", "`whose` ids to replace by positions: stops, students, both")
	flags.StringVar(&input.NoRoute, "no-route", "",
		"a `number`, such as 0 or 9999, that the file has where there is no route")
	flags.BoolVar(&input.KeepShortest, "keep-shortest", false, "where a pair has two distances, keep the shorter")
}
