package reader_test

import (
	"testing"

	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/problem/format"
)

// mustSolve holds whatever a parser accepts to the checker.
func mustSolve(t *testing.T, d *format.Data) {
	t.Helper()
	if in, err := d.Instance("5"); err == nil && in.NumStops() < 100_000 {
		testkit.Solve(t, greedy.Paper{}, in, problem.Options{})
	}
}

func FuzzInstance(f *testing.F) {
	for _, seed := range []string{
		"1,2\n3,inf\n", "Title\n\nstop;u;v\nA;1,5;-\n", ",0,1\n0,1,2\n1,3,4\n", "u,v\nA,1,2\n", "stop,student,distance\nA,u,\"1,5\"\n",
		"c\np hs 3 2\n1 2\n3\n", "2 3\n1 1 1\n1 1\n2 2 3\n", "2 2\n1 1 1\n1 1 2\n", "3 1\n1 2 3\n", "1 1 0 0 5\n0 0\n1 1\n2 2\n",
		"p ds 3 2\n1 2\n2 3\n", "2 2\n1 0\n1 0 1\n", "2 stops, 1 students, 5 maximum walk\n0 0 0\n1 3 4\n1 0 0\n", "# c\n2 2\nA,0,1,x\nB,TRUE,nan,y\n",
		"2 1 2 1 1 0 0 0 0\n52 1\n52 2\n52 3 4\n0 1 1 0\n0 1 1 0\n1 1 0.5 9\n", `{"distances":[[1,null]],"sources":[{"location":[1,2]}],"fallback_speed_cells":[[0,1]]}`,
		"\xff\xfe1\x00\t\x002\x00", "stop,student,distance\n\xa3\xf3d\x9f,1,1",
	} {
		f.Add([]byte(seed), false)
	}
	f.Fuzz(func(t *testing.T, content []byte, transpose bool) {
		if d, err := format.Read(format.Input{File: testkit.Save(t, string(content)), SkipUnreachable: true, Transpose: transpose}); err == nil {
			mustSolve(t, d)
		}
	})
}

func FuzzPoints(f *testing.F) {
	f.Add("id,lat,lon,far\nu,52,17,9\n")
	f.Add("Title\nx;y;far\n1,5;2;\n")
	f.Add("WKT,far\nSRID=3857;POINT (1 2),3\n\"1.5, 2.5\",\n")
	f.Add(feature(`{"id":"u","far":3}`, "[17,52]"))
	f.Fuzz(func(t *testing.T, content string) {
		path := testkit.Save(t, content)
		if d, err := format.Read(format.Input{Stops: path, Students: path, MaxWalkColumn: "far"}); err == nil {
			mustSolve(t, d)
		}
	})
}
