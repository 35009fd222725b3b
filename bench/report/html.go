package report

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"slices"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/texttable"
)

//go:embed page.html
var pageText string

type pageFigure struct {
	Name, Title, Caption string
	Source               template.URL
}

func (r *Report) writeHTML(w io.Writer, c choice) error {
	page, err := template.New("page").Parse(pageText)
	if err != nil {
		return err
	}
	var figures []pageFigure
	for _, f := range r.figures() {
		var svg bytes.Buffer
		if err := f.write(&svg, "svg"); err != nil {
			return err
		}
		// As an image, an SVG can run no script, whatever names it holds.
		source := "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg.Bytes())
		figures = append(figures, pageFigure{f.name, f.title, f.caption, template.URL(source)})
	}
	lead := min(1, len(figures))
	return page.Execute(w, struct {
		Verdict            string
		Warnings, Machines []string
		Solvers            [][2]string
		Tables             []texttable.Table
		Lead, Figures      []pageFigure
	}{r.verdict(), r.Warnings(), r.machines(), r.descriptions(), r.tables(c), figures[:lead], figures[lead:]})
}

func (r *Report) machines() []string {
	seen := map[bench.Environment]bool{}
	for _, in := range r.study.Instances {
		for _, runs := range in.Runs {
			for _, run := range runs {
				seen[run.Environment] = true
			}
		}
	}
	var machines []string
	for e := range seen {
		machines = append(machines, fmt.Sprintf("%s, %d cores, %s; stopcover %s, %s, HiGHS %s",
			e.CPU, e.Cores, e.Platform, e.Version, e.Go, e.HiGHS))
	}
	slices.Sort(machines)
	return machines
}

func (r *Report) descriptions() (solvers [][2]string) {
	for _, solver := range r.solvers {
		run := study.Where(r.study.Instances, (*study.Instance).Ran, solver)[0].Runs[solver][0]
		what := cmp.Or(
			markIf(run.Settings.Command != "", "the command "+run.Settings.Command),
			bench.DescribeSolver(run.Solver),
			"a solver of your own",
		)
		solvers = append(solvers, [2]string{
			solver,
			fmt.Sprintf("%s (limit %v s, %s)",
				what, run.Settings.TimeLimit, plural(max(1, run.Settings.Threads), "thread", "threads")),
		})
	}
	return solvers
}
