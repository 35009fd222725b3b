package bench

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"stopcover/generate"
	"stopcover/internal/base/escape"
	"stopcover/internal/input/osmfile"
	"stopcover/internal/input/streets"
	"stopcover/problem"
	"stopcover/problem/format"
)

// A Source says where an instance came from. Generated or Input is set.
type Source struct {
	Generated *generate.Spec `json:"generated,omitempty"`
	Input     *format.Input  `json:"input,omitempty"`
	// Group is set if the instance is one group of the input.
	Group string `json:"group,omitempty"`
	// StreetsHash is the SHA-256 of the OpenStreetMap extract, if there is one.
	StreetsHash string `json:"streets_sha256,omitempty"`
}

// Load generates or reads the instance again.
func (s Source) Load() (*problem.Instance, error) {
	if s.StreetsHash != "" {
		if hash, err := osmfile.Hash(s.Extract()); err != nil || hash != s.StreetsHash {
			return nil, cmp.Or(
				err,
				fmt.Errorf("%s is no longer the extract with the SHA-256 %s", s.Extract(), s.StreetsHash),
			)
		}
	}
	switch {
	case s.Generated != nil:
		g, err := generate.New(*s.Generated)
		if err != nil {
			return nil, err
		}
		return g.Instance, nil
	case s.Input != nil:
		in, _, err := format.Load(*s.Input)
		if err != nil || s.Group == "" {
			return in, err
		}
		if i := slices.IndexFunc(in.Groups(), func(g problem.Group) bool { return g.Name == s.Group }); i >= 0 {
			return in.Groups()[i].Instance, nil
		}
		return nil, fmt.Errorf("the input has no group %q", s.Group)
	}
	return nil, errors.New("the record does not say where its instance came from")
}

// Extract returns the path of the OpenStreetMap file, or "".
func (s Source) Extract() string {
	switch {
	case s.Generated != nil:
		return s.Generated.Streets
	case s.Input != nil:
		return s.Input.Streets
	}
	return ""
}

// entry is an instance of a campaign, with its runs.
type entry struct {
	name, family string
	// outerFamily is set if family is only the file's own folder. It is the
	// folder above, which is the family when the file runs with its namesakes.
	outerFamily string
	source      Source
	// hash is known in advance for files only.
	hash string
	// identity changes whenever the content does.
	identity string
	// kept saves reading a file twice.
	kept   *problem.Instance
	groups []problem.Group
	runs   []run
}

func (e *entry) load() (*problem.Instance, error) {
	if e.kept != nil {
		return e.kept, nil
	}
	in, err := e.source.Load()
	if err == nil && e.source.Input != nil && identify(in) != e.identity {
		err = fmt.Errorf("%s changed while the campaign was running; run the command again", e.name)
	}
	return in, err
}

// byGroup returns an entry for each of a named entry's groups, or else the entry itself.
func (e *entry) byGroup() (entries []*entry) {
	if e.groups == nil {
		return []*entry{e}
	}
	for _, group := range e.groups {
		own := *e
		own.name = e.name + "/" + group.Name
		own.source.Group = group.Name
		own.kept = group.Instance
		own.groups = nil
		own.identity = identify(group.Instance)
		own.hash, _, _ = strings.Cut(own.identity, " ")
		entries = append(entries, &own)
	}
	return entries
}

// identify goes beyond [problem.Instance.Hash]: records name stops by id, and
// the nearest stop depends on the distances.
func identify(in *problem.Instance) string {
	digest := sha256.New()
	for stop := range int32(in.NumStops()) {
		digest.Write(strconv.AppendQuote(nil, in.StopID(stop)))
	}
	var buffer []byte
	for student := int32(0); in.HasDistances() && int(student) < in.NumStudents(); student++ {
		buffer = buffer[:0]
		for _, stop := range in.StopsOf(student) {
			walk, _ := in.Distance(stop, student)
			// Single precision, so that the last bit of a sine cannot set machines apart.
			buffer = binary.LittleEndian.AppendUint32(buffer, math.Float32bits(float32(walk)))
		}
		digest.Write(buffer)
	}
	return fmt.Sprintf("%s %x", in.Hash(), digest.Sum(nil))
}

// specs expands the grid.
func (f Family) specs(seeds Seeds, root string) ([]generate.Spec, error) {
	switch inTowns := f.Name == generate.Streets; {
	case inTowns && (len(f.Streets) == 0 || len(f.Students) == 0 || len(f.Sizes) > 0):
		return nil, errors.New(`in place of sizes, write streets = ["town.osm.pbf"] and students = [2000]`)
	case !inTowns && (len(f.Sizes) == 0 || len(f.Streets)+len(f.Students) > 0):
		return nil, errors.New(
			`sizes are missing; write sizes = ["100x400"] for 100 stops and 400 students, and no streets or students`)
	}
	var specs []generate.Spec
	for _, extract := range f.Streets {
		for _, students := range f.Students {
			specs = append(specs, generate.Spec{Family: f.Name, Streets: resolve(root, extract), Students: students})
		}
	}
	for _, size := range f.Sizes {
		left, right, _ := strings.Cut(size, "x")
		stops, stopsErr := strconv.Atoi(strings.TrimSpace(left))
		students, studentsErr := strconv.Atoi(strings.TrimSpace(right))
		if stopsErr != nil || studentsErr != nil {
			return nil, fmt.Errorf("the size %q is not STOPSxSTUDENTS, as in 100x400", size)
		}
		specs = append(specs, generate.Spec{Family: f.Name, Stops: stops, Students: students})
	}
	for i := range specs {
		specs[i].StreetsEdition = f.StreetsEdition
	}
	if len(f.Seeds) > 0 {
		seeds = f.Seeds
	}
	count := float64(len(specs))
	for _, n := range []int{len(f.Reach), len(f.MaxWalk), len(f.Clusters), len(f.Spread), len(f.Costs), len(seeds)} {
		count *= float64(max(n, 1))
	}
	if count > mostRuns {
		return nil, errTooManyRuns
	}
	specs = cross(specs, f.Reach, func(s *generate.Spec, v float64) { s.Reach = v })
	specs = cross(specs, f.MaxWalk, func(s *generate.Spec, v float64) { s.MaxWalk = v })
	specs = cross(specs, f.Clusters, func(s *generate.Spec, v int) { s.Clusters = v })
	specs = cross(specs, f.Spread, func(s *generate.Spec, v float64) { s.Spread = v })
	specs = cross(specs, f.Costs, func(s *generate.Spec, v string) { s.Costs = v })
	specs = cross(specs, seeds, func(s *generate.Spec, v uint64) { s.Seed = v })
	for _, spec := range specs {
		if err := spec.Check(); err != nil {
			return nil, err
		}
	}
	return specs, nil
}

func cross[V int | uint64 | float64 | string](
	specs []generate.Spec,
	values []V,
	set func(*generate.Spec, V),
) []generate.Spec {
	if len(values) == 0 {
		return specs
	}
	var crossed []generate.Spec
	for _, spec := range specs {
		for _, value := range values {
			set(&spec, value)
			crossed = append(crossed, spec)
		}
	}
	return crossed
}

func resolve(root, path string) string {
	if path == "" || path == "-" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(root, path)
}

// inputs expands the glob.
func (f Files) inputs(root string) ([]format.Input, error) {
	input := f.Input
	input.MaxWalk = cmp.Or(string(f.Walk), input.MaxWalk)
	if input.Streets != "" {
		input.StreetsEdition = cmp.Or(input.StreetsEdition, streets.NewestEdition)
	}
	input.File, input.Stops, input.Students = resolve(root,
		input.File), resolve(root, input.Stops), resolve(root, input.Students)
	input.Current = resolve(root, input.Current)
	input.Streets = resolve(root, input.Streets)
	if f.Glob == "" {
		return []format.Input{input}, nil
	}
	paths, err := filepath.Glob(resolve(escape.Glob(root), f.Glob))
	if err != nil || len(paths) == 0 {
		return nil, fmt.Errorf("no file matches %q", resolve(root, f.Glob))
	}
	var inputs []format.Input
	for _, input.File = range paths {
		inputs = append(inputs, input)
	}
	return inputs, nil
}

// nameFiles calls each file by its folder and name, and by more of its path or
// by its walking limit only where that tells two apart, and by any rules. Names then stay the
// same from any working folder, which resuming depends on.
func nameFiles(entries []*entry) {
	paths := make([][]string, len(entries))
	for i, e := range entries {
		path, _ := filepath.Abs(cmp.Or(e.source.Input.File, e.source.Input.Students))
		paths[i] = strings.Split(filepath.ToSlash(path), "/")
		if e.source.Input.File == "-" {
			paths[i] = []string{"files", "stdin"}
		}
	}
	ending := func(i, n int) string { return strings.Join(paths[i][max(0, len(paths[i])-n):], "/") }
	// sharers counts the different files whose paths end in the same n parts.
	counted := map[int]map[string]map[string]bool{}
	sharers := func(i, n int) int {
		if counted[n] == nil {
			counted[n] = map[string]map[string]bool{}
			for k := range paths {
				if counted[n][ending(k, n)] == nil {
					counted[n][ending(k, n)] = map[string]bool{}
				}
				counted[n][ending(k, n)][strings.Join(paths[k], "/")] = true
			}
		}
		return len(counted[n][ending(i, n)])
	}
	uses := map[string]int{}
	for i, e := range entries {
		parts := 2
		for sharers(i, parts) > 1 {
			parts++
		}
		e.name = ending(i, parts)
		uses[e.name]++
		// In schools/*/pairs.csv, the folder is the instance and its parent the family.
		own, _, _ := strings.Cut(ending(i, 2), "/")
		outer, _, _ := strings.Cut(ending(i, 3), "/")
		switch {
		case e.family != "":
		case sharers(i, 1) > 1:
			e.family = cmp.Or(outer, "files")
		default:
			e.family = cmp.Or(own, "files")
			e.outerFamily = outer
		}
	}
	for _, e := range entries {
		input := e.source.Input
		words := ruleWords(*input)
		if uses[e.name] > 1 {
			words = append([]string{input.MaxWalkColumn, input.MaxWalk}, words...)
		}
		if uses[e.name] > 1 && input.StreetsEdition > 1 {
			words = append(words, fmt.Sprint("edition=", input.StreetsEdition))
		}
		e.name = strings.TrimSuffix(e.name+"@"+strings.Join(slices.DeleteFunc(words, func(s string) bool {
			return s == ""
		}), ","), "@")
	}
}

// ruleWords go into a name, since under other rules a file is another instance.
func ruleWords(input format.Input) []string {
	words := slices.Concat([]string{input.CostColumn, input.CapacityColumn}, input.Where)
	for _, rule := range [][2]string{
		{"capacity", strconv.Itoa(input.Capacity)},
		{"max-stops", strconv.Itoa(input.MaxStops)},
		{"min-spacing", input.MinSpacing},
		{"costs", strconv.FormatBool(input.UseCosts)},
		{"current", strconv.FormatBool(input.Current != "")},
		{"extra-stops", strconv.Itoa(input.ExtraStops)},
		{"worst-walk", strconv.FormatBool(input.ShortestWorstWalk)},
	} {
		if !slices.Contains([]string{"", "0", "false"}, rule[1]) {
			words = append(words, strings.TrimSuffix(rule[0]+"="+rule[1], "=true"))
		}
	}
	return words
}
