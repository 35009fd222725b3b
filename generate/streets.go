package generate

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync"

	"stopcover/internal/base/rng"
	"stopcover/internal/input/osmfile"
	"stopcover/internal/input/streets"
	"stopcover/problem"
)

// Streets is the family that draws homes in a real town, from the OpenStreetMap
// extract in [Spec.Streets]. Its candidates are the corners, so it takes no
// number of stops, and is not among [Families]. Its [Generated.Row] is nil.
const Streets = "streets"

const defaultStreetWalk = 400

func (s Spec) checkStreets() error {
	switch {
	case s.Streets == "":
		return errors.New("the streets family needs an OpenStreetMap extract")
	case s.Stops != 0 || s.Reach != 0 || s.Clusters != 0 || s.Spread != 0:
		return errors.New("the streets family takes only an extract, a number of students, a walking limit and a seed")
	}
	sizes := Spec{Family: "uniform", Stops: 1, Students: s.Students, MaxWalk: s.MaxWalk}
	return cmp.Or(streets.CheckEdition(s.StreetsEdition), sizes.Check())
}

// town is the name of the extract, without its folder and endings.
func (s Spec) town() string {
	name := filepath.Base(s.Streets)
	for _, ending := range []string{".gz", ".bz2", ".pbf", ".xml", ".osm"} {
		name = strings.TrimSuffix(name, ending)
	}
	return name
}

// lastExtract saves a campaign from reading one extract for each of its instances.
var lastExtract struct {
	sync.Mutex
	hash    string
	network *streets.Network
}

func networkOf(path string, edition int) (*streets.Network, error) {
	hash, err := osmfile.Hash(path)
	if err != nil {
		return nil, err
	}
	lastExtract.Lock()
	defer lastExtract.Unlock()
	if lastExtract.hash != hash || lastExtract.network.Edition() != edition {
		network, err := streets.Read(path, streets.Options{
			Edition: edition,
			MaxSnap: streets.DefaultMaxSnap,
			Homes:   true,
		})
		if err != nil {
			return nil, err
		}
		lastExtract.hash, lastExtract.network = hash, network
	}
	return lastExtract.network, nil
}

func newStreets(spec Spec) (*Generated, error) {
	network, err := networkOf(spec.Streets, max(1, spec.StreetsEdition))
	if err != nil {
		return nil, err
	}
	stops := network.Candidates(true, 0)
	limit := cmp.Or(spec.MaxWalk, defaultStreetWalk)
	random := rng.New(spec.Seed, homeStream)
	homes, err := network.DrawHomes(spec.Students, stops.At, limit, &random)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", spec.Streets, err)
	}
	town, err := network.Place(stops, problem.Points{At: homes, Geographic: true})
	if err != nil {
		return nil, err
	}
	in, err := town.Instance(problem.Access{MaxWalk: limit})
	if err != nil {
		return nil, err
	}
	return &Generated{Instance: in, MaxWalk: limit}, nil
}
