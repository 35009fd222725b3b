package benchtest

import (
	"fmt"
	"slices"
	"sync"
)

// units gathers what benchstat should be told of the metrics. See https://go.dev/design/14313-benchmark-format.
type units struct {
	metrics []string
	varies  bool
	// byName has each sub-benchmark's quality, which -count measures several times.
	byName map[string]quality
}

func (u *units) add(name string, m measurement) {
	if u.byName == nil {
		u.byName = map[string]quality{}
	}
	earlier, isRepeated := u.byName[name]
	u.byName[name] = m.first
	u.varies = u.varies || !m.isRepeatable || isRepeated && earlier != m.first
	for _, metric := range m.metrics {
		if !slices.Contains(u.metrics, metric) {
			u.metrics = append(u.metrics, metric)
		}
	}
}

// A unit's line holds for the whole output, so one solver that varies ends the claim of exactness for all later ones.
var output struct {
	sync.Mutex
	varies bool
	lines  []string
}

func (u *units) print() {
	output.Lock()
	defer output.Unlock()
	output.varies = output.varies || u.varies
	for _, metric := range u.metrics {
		assumption := " assume=exact"
		// The ends of a range depend on how far exact got in its time.
		if output.varies || metric == "gap-low-%" || metric == "gap-high-%" {
			assumption = ""
		}
		if line := "Unit " + metric + assumption + " better=lower"; !slices.Contains(output.lines, line) {
			output.lines = append(output.lines, line)
			fmt.Println(line)
		}
	}
}
