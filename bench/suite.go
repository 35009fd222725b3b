package bench

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/BurntSushi/toml"

	"stopcover/generate"
	"stopcover/internal/collection"
	"stopcover/internal/input/textfile"
	"stopcover/problem"
	"stopcover/problem/format"
)

const suiteSchema = 1

// A Suite says what to run. It is usually read from TOML, by these keys.
type Suite struct {
	Schema int    `toml:"schema"`
	Name   string `toml:"name"`
	// Solvers are names of built-in solvers, or labels such as "grasp(runs=4)". External and Custom ones run as well.
	Solvers  []string         `toml:"solvers"`
	External []External       `toml:"external"`
	Custom   []problem.Solver `toml:"-"`
	// Params are by the solver's name.
	Params map[string]Grid `toml:"params"`
	// ExternalOptions are by the solver's name. In TOML they are further keys of its [[external]].
	ExternalOptions map[string]ExternalOptions `toml:"-"`

	// TimeLimit is for each run. The default is a minute.
	TimeLimit  Duration `toml:"time_limit"`
	Threads    int      `toml:"threads"`
	Ties       string   `toml:"ties"`
	Iterations int64    `toml:"iterations"`
	// Grace is an external solver's time between SIGTERM and SIGKILL. The default is 0.75 s.
	Grace Duration `toml:"grace"`
	// MemoryLimit, if set, makes a larger run of an external solver an error.
	MemoryLimit Bytes `toml:"memory_limit,omitzero"`
	// RetryFailed repeats the stored runs that gave no cover.
	RetryFailed bool `toml:"-"`
	// Proofs has each optimum proved again, outside the timed run, and the proof checked.
	Proofs bool `toml:"proofs"`
	// Seeds select the instances of each family, and SolverSeeds repeat each run.
	Seeds       Seeds `toml:"seeds"`
	SolverSeeds Seeds `toml:"solver_seeds"`

	Families []Family `toml:"family"`
	Files    []Files  `toml:"files"`
	// Collections are names of those that "stopcover instances" lists.
	Collections []string `toml:"collections"`
	// BestKnown are the user's own values. They are stored with the runs.
	BestKnown []BestKnown `toml:"-"`
	// Claims are statements for the claims package to test.
	Claims []string `toml:"claims"`

	// Root is the folder that relative paths start from.
	Root string `toml:"-"`
	// path names the suite's file in errors.
	path string
}

// A Family is a grid: every combination of its parameters and seeds.
type Family struct {
	Name string `toml:"name"`
	// Sizes are written "STOPSxSTUDENTS".
	Sizes    []string  `toml:"sizes"`
	Reach    []float64 `toml:"reach"`
	MaxWalk  []float64 `toml:"max_walk"`
	Clusters []int     `toml:"clusters"`
	Spread   []float64 `toml:"spread"`
	// Costs are ranges, written "LOW-HIGH".
	Costs CostRanges `toml:"costs"`
	// The family "streets" has these in place of Sizes: extracts, and numbers of students.
	Streets  []string `toml:"streets"`
	Students []int    `toml:"students"`
	// StreetsEdition is that of the street rules. The default is the first.
	StreetsEdition int `toml:"streets_edition"`
	// Seeds and Solvers, if given, replace the suite's for this grid.
	Seeds   Seeds    `toml:"seeds"`
	Solvers []string `toml:"solvers"`
}

// Files are instances on disk: all that match Glob, or the one in Input.
type Files struct {
	Glob string `toml:"glob"`
	// Family groups the files in summaries. The default is their folder.
	Family string `toml:"family"`
	// Walk, if given, replaces Input.MaxWalk.
	Walk Walk `toml:"max_walk"`
	// Published is for a single file.
	Published Published `toml:"published"`
	format.Input
}

// Seeds is written as a list, or as a number N for 1 to N.
type Seeds []uint64

// SeedsUpTo returns 1 to n.
func SeedsUpTo(n int) (Seeds, error) {
	if n < 1 || n > mostRuns {
		return nil, fmt.Errorf("the number of seeds must be from 1 to %d", mostRuns)
	}
	seeds := make(Seeds, n)
	for i := range seeds {
		seeds[i] = uint64(i + 1)
	}
	return seeds, nil
}

// UnmarshalTOML implements [toml.Unmarshaler].
func (s *Seeds) UnmarshalTOML(value any) (err error) {
	if n, ok := value.(int64); ok {
		*s, err = SeedsUpTo(int(n))
		return err
	}
	list, _ := value.([]any)
	for _, item := range list {
		if seed, ok := item.(int64); ok && seed >= 0 {
			*s = append(*s, uint64(seed))
		}
	}
	if len(list) == 0 || len(*s) != len(list) {
		return errors.New("seeds must be a count, or a list of whole numbers")
	}
	return nil
}

// CostRanges is written as one range, or as a list.
type CostRanges []string

// UnmarshalTOML implements [toml.Unmarshaler].
func (c *CostRanges) UnmarshalTOML(value any) error {
	list, isList := value.([]any)
	if !isList {
		list = append(list, value)
	}
	for _, item := range list {
		if _, _, err := generate.ParseCosts(fmt.Sprint(item)); err != nil {
			return err
		}
		*c = append(*c, fmt.Sprint(item))
	}
	return nil
}

// Walk is a walking limit, written as a number or as text such as "400m".
type Walk string

// UnmarshalTOML implements [toml.Unmarshaler].
func (w *Walk) UnmarshalTOML(value any) error {
	*w = Walk(fmt.Sprint(value))
	if *w == "" {
		return errors.New("the walking limit is empty")
	}
	return nil
}

// Duration is written with a unit, as in "90s", or as a number of seconds.
type Duration time.Duration

// UnmarshalText implements [encoding.TextUnmarshaler].
func (d *Duration) UnmarshalText(text []byte) error {
	spelt := string(text)
	if _, err := strconv.ParseFloat(spelt, 64); err == nil {
		spelt += "s"
	}
	parsed, err := time.ParseDuration(spelt)
	if err != nil || parsed < 0 {
		return fmt.Errorf("%q is not a duration such as 500ms, 60s or 2h", text)
	}
	*d = Duration(parsed)
	return nil
}

// MarshalTOML implements [toml.Marshaler].
func (d Duration) MarshalTOML() ([]byte, error) {
	return strconv.AppendQuote(nil, time.Duration(d).String()), nil
}

// Bytes is written with a unit, as in "500M" or "4G". K is 1024 bytes, and so on.
type Bytes int64

var bytesSpelling = regexp.MustCompile(`(?i)^([0-9]+(?:\.[0-9]+)?) ?(?:([KMGT])(?:i?B)?|B)$`)

// UnmarshalText implements [encoding.TextUnmarshaler].
func (b *Bytes) UnmarshalText(text []byte) error {
	size := 0.0
	if match := bytesSpelling.FindStringSubmatch(string(text)); match != nil {
		size, _ = strconv.ParseFloat(match[1], 64) // the pattern has checked it
		size = math.Ldexp(size, 10*strings.Index(" KMGT", strings.ToUpper(match[2])))
	}
	if size < 1 || size >= math.MaxInt64 {
		return fmt.Errorf("%q is not a size such as 500M or 4G", text)
	}
	*b = Bytes(size)
	return nil
}

// MarshalText implements [encoding.TextMarshaler].
func (b Bytes) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "%dB", b), nil }

//go:embed suites/*.toml
var builtinSuites embed.FS

// BuiltinSuite returns the TOML of a built-in suite.
func BuiltinSuite(name string) (string, error) {
	text, err := builtinSuites.ReadFile("suites/" + name + ".toml")
	if err != nil {
		return "", fmt.Errorf("no suite is named %q; the built-in suites are %s",
			name, strings.Join(SuiteNames(), ", "))
	}
	return string(text), nil
}

// SuiteNames returns the names of the built-in suites.
func SuiteNames() (names []string) {
	entries, _ := builtinSuites.ReadDir("suites") // it is part of the program
	for _, entry := range entries {
		if name := strings.TrimSuffix(entry.Name(), ".toml"); !slices.Contains(collection.Names(), name) {
			names = append(names, name)
		}
	}
	return append(names, collection.Names()...)
}

// LoadSuite reads the built-in suite of that name, or else a TOML file.
func LoadSuite(nameOrPath string) (*Suite, error) {
	suite := new(Suite)
	text, err := BuiltinSuite(nameOrPath)
	info, statErr := os.Stat(nameOrPath)
	isPath := err != nil && (statErr == nil || strings.ContainsAny(nameOrPath, "./"))
	// The collections came later, and must not hide a suite of the user's.
	isOwn := statErr == nil && info.Mode().IsRegular() && slices.Contains(collection.Names(), nameOrPath)
	if isPath || isOwn {
		text, err = textfile.Read(nameOrPath)
		suite.Root = filepath.Dir(nameOrPath)
		suite.path = nameOrPath
	}
	if err != nil {
		return nil, err
	}
	if err := suite.parse(text); err != nil {
		return nil, fmt.Errorf("%s: %w", nameOrPath, err)
	}
	suite.Name = cmp.Or(suite.Name, strings.TrimSuffix(filepath.Base(nameOrPath), filepath.Ext(nameOrPath)))
	return suite, nil
}

// A suiteFile is a suite as TOML has it.
type suiteFile struct {
	*Suite
	External []externalTable `toml:"external"`
}

type externalTable struct {
	External
	ExternalOptions
}

func (s *Suite) parse(text string) error {
	file := suiteFile{Suite: s}
	meta, err := toml.Decode(text, &file)
	s.ExternalOptions = map[string]ExternalOptions{}
	for _, table := range file.External {
		s.External = append(s.External, table.External)
		s.ExternalOptions[table.Label] = table.ExternalOptions
	}
	switch {
	case err != nil:
		return errors.New(strings.TrimPrefix(err.Error(), "toml: "))
	case s.Schema > suiteSchema || s.Schema < 0:
		return fmt.Errorf("the suite has schema %d; this release reads schema %d", s.Schema, suiteSchema)
	case len(meta.Undecoded()) > 0:
		key := meta.Undecoded()[0]
		line := slices.IndexFunc(strings.Split(text, "\n"), func(line string) bool {
			name, _, _ := strings.Cut(line, "=")
			return strings.Trim(name, "[] \t\"") == key[len(key)-1]
		})
		if line < 0 {
			return fmt.Errorf("unknown key %q", key.String())
		}
		return fmt.Errorf("line %d: unknown key %q", line+1, key.String())
	case len(s.Families)+len(s.Files)+len(s.Collections) == 0:
		return errors.New("the suite has no [[family]] and no [[files]], and no collections")
	case meta.IsDefined("time_limit") && s.TimeLimit == 0:
		return errors.New("time_limit must be more than 0")
	}
	return nil
}
