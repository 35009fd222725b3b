package bench

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"stopcover/internal/input/bestknown"
)

// BestKnown is what the user knows of an instance's optimum, in stops or in cost. 0 means unknown.
type BestKnown struct {
	// Instance is its name in the tables. The folder, the ending and anything from "@" on may be left out.
	Instance   string  `json:"instance"`
	Value      float64 `json:"best_known,omitempty"`
	LowerBound float64 `json:"lower_bound,omitempty"`
	Source     string  `json:"source,omitempty"`
}

// ReadBestKnown reads a table with the columns instance, best_known and, if wanted, lower_bound and source.
func ReadBestKnown(file string) ([]BestKnown, error) {
	rows, err := bestknown.Read(file)
	var values []BestKnown
	for _, row := range rows {
		values = append(values, BestKnown(row))
	}
	return values, err
}

// spellingsOf returns the ways to write an instance's name, from the whole of it to the least.
func spellingsOf(name string) []string {
	file, _, _ := strings.Cut(name, "@")
	base := path.Base(file)
	stem := strings.TrimSuffix(strings.TrimSuffix(base, ".gz"), ".xz")
	if ending := path.Ext(stem); strings.Trim(ending, ".0123456789") != "" { // data.27 has no ending
		stem = strings.TrimSuffix(stem, ending)
	}
	return []string{name, file, base, stem}
}

// placeBestKnown returns the values that are about some of the instances, under those instances' whole
// names. A fuller spelling wins, so that a/x.txt and b/x.txt stay apart.
func placeBestKnown(values []BestKnown, names []string) (placed []BestKnown, err error) {
	waiting := values
	free := slices.Compact(slices.Sorted(slices.Values(names)))
	for way := range len(spellingsOf("")) {
		spelt := map[string][]string{}
		for _, name := range free {
			spelling := spellingsOf(name)[way]
			spelt[spelling] = append(spelt[spelling], name)
		}
		placedAs := map[string]string{}
		var left []BestKnown
		for _, value := range waiting {
			fitting := spelt[spellingsOf(value.Instance)[way]]
			switch {
			case len(fitting) == 0 || way > 0 && strings.Contains(value.Instance, "@"):
				left = append(left, value)
				continue
			case len(fitting) > 1:
				return nil, fmt.Errorf("%q may be %s or %s; write the whole name",
					value.Instance, fitting[0], fitting[1])
			case placedAs[fitting[0]] != "":
				return nil, fmt.Errorf("both %q and %q may be %s; keep one",
					placedAs[fitting[0]], value.Instance, fitting[0])
			}
			placedAs[fitting[0]] = value.Instance
			value.Instance = fitting[0]
			placed = append(placed, value)
		}
		waiting = left
		free = slices.DeleteFunc(free, func(name string) bool { return placedAs[name] != "" })
	}
	if len(placed) == 0 && len(values) > 0 && len(names) > 0 {
		return nil, fmt.Errorf("none of its instances, such as %q, is one that runs, such as %q",
			values[0].Instance, names[0])
	}
	return placed, nil
}

// AddBestKnown takes the values that are about the records' instances. It is an error if none is.
func (r *Records) AddBestKnown(values []BestKnown) error {
	var names []string
	for _, run := range r.Runs {
		names = append(names, run.Instance)
	}
	placed, err := placeBestKnown(values, names)
	r.BestKnown = withLater(r.BestKnown, placed)
	r.Warnings = append(r.Warnings, unplacedNotes(values, placed, names)...)
	return err
}

func (c *Campaign) addBestKnown() (err error) {
	var names []string
	for _, e := range c.entries {
		names = append(names, e.name)
	}
	c.bestKnown, err = placeBestKnown(c.suite.BestKnown, names)
	if err != nil {
		return fmt.Errorf("the table of best known values: %w", err)
	}
	c.notes = append(c.notes, unplacedNotes(c.suite.BestKnown, c.bestKnown, names)...)
	return nil
}

// unplacedNotes tells of what may be a mistyped name: a value without an instance, beside an instance without a value.
func unplacedNotes(values, placed []BestKnown, names []string) []string {
	instances := len(slices.Compact(slices.Sorted(slices.Values(names))))
	if len(placed) == len(values) || len(placed) == instances {
		return nil
	}
	return []string{fmt.Sprintf(
		"%d of your %d best known values name no instance here, and %d of the %d instances have none",
		len(values)-len(placed), len(values), instances-len(placed), instances)}
}

// withLater lets later values replace earlier ones of the same instance.
func withLater(earlier, later []BestKnown) []BestKnown {
	isReplaced := map[string]bool{}
	for _, value := range later {
		isReplaced[value.Instance] = true
	}
	kept := slices.DeleteFunc(slices.Clone(earlier), func(value BestKnown) bool { return isReplaced[value.Instance] })
	return append(kept, later...)
}
