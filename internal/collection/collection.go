// Package collection knows the public sets of instances: where their files come from, how each is
// read, and the best that anybody has found for it. It holds recipes, digests and figures, and no instance.
package collection

import (
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"stopcover/internal/download"
)

// A Collection is a fixed list of instances.
type Collection struct {
	Name, Description string
	// Credit says whose the data are.
	Credit   string
	hasCosts bool
}

const orlibCredit = "OR-Library (J. E. Beasley, 1990), with instances by E. Balas and A. Ho, J. E. Beasley, " +
	"A. Wool and P. Nobili; from the copy in pinam45/USCP_instances on GitHub."

// All are the collections. One that has been released never changes; a new version gets a new name.
var All = []Collection{
	{
		Name:        "orlib",
		Description: "OR-Library with its costs: sets 4 to 6, A to D, NRE to NRH, and three rail files",
		Credit:      orlibCredit,
		hasCosts:    true,
	},
	{
		Name:        "orlib-unicost",
		Description: "the same with equal costs, and the sets E, CLR and CYC",
		Credit:      orlibCredit,
	},
	{
		Name:        "steiner",
		Description: "Steiner triple systems, from 9 to 729 sets",
		Credit: "Fulkerson, Nemhauser and Trotter (1974), and later authors; " +
			"from the copy in pinam45/USCP_instances on GitHub.",
	},
	{
		Name:        "pace-exact",
		Description: "the public instances of the PACE 2025 exact hitting-set track",
		Credit:      "The organisers of PACE 2025; from MarioGrobler/PACE2025-instances on GitHub.",
	},
	{
		Name:        streets,
		Description: "version 1 of our own: simulated homes on the real streets of six towns",
		Credit: "Derived from OpenStreetMap, © OpenStreetMap contributors, and so under the Open Database License " +
			"(ODbL 1.0). The homes are simulated. The extracts are test data of valhalla/valhalla, " +
			"pelias/openstreetmap and ipeaGIT/r5r on GitHub.",
	},
}

const streets = "streets"

// Names returns those of [All].
func Names() (names []string) {
	for _, c := range All {
		names = append(names, c.Name)
	}
	return names
}

// Named returns a collection, or an error that lists them.
func Named(name string) (Collection, error) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return Collection{}, fmt.Errorf("no collection is named %q; the collections are %s",
			name, strings.Join(Names(), ", "))
	}
	return All[i], nil
}

// Members returns its instances, in the order of the literature.
func (c Collection) Members() []Member {
	return slices.DeleteFunc(slices.Clone(members()), func(m Member) bool { return m.Collection.Name != c.Name })
}

//go:embed sources.csv
var sourcesText string

// Files returns what has to be fetched.
func (c Collection) Files() []download.File {
	isNeeded := map[string]bool{}
	for _, m := range c.Members() {
		isNeeded[m.File] = true
	}
	files, _ := download.ParseTable(sourcesText) // it is part of the program
	return slices.DeleteFunc(files, func(file download.File) bool { return !isNeeded[file.Name] })
}

// Missing returns the files that a folder lacks.
func (c Collection) Missing(folder string) []download.File {
	return slices.DeleteFunc(c.Files(), func(file download.File) bool {
		_, err := os.Stat(filepath.Join(folder, file.Name))
		return err == nil
	})
}

// CheckFetched says what to do if a file is missing.
func (c Collection) CheckFetched(folder string) error {
	missing := c.Missing(folder)
	if len(missing) == 0 {
		return nil
	}
	return fmt.Errorf("%s lacks %d of the %d files of %s, such as %s; get them with: stopcover instances fetch %s",
		folder, len(missing), len(c.Files()), c.Name, missing[0].Name, c.Name)
}

// Cache returns the folder in which collections are kept.
func Cache() (string, error) {
	if folder := os.Getenv("STOPCOVER_CACHE"); folder != "" {
		return folder, nil
	}
	folder, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("%w; name a folder for the instances in STOPCOVER_CACHE", err)
	}
	return filepath.Join(folder, "stopcover"), nil
}
