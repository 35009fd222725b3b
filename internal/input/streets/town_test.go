package streets_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"stopcover/internal/base/rng"
	"stopcover/internal/input/streets"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// gridCity has blocks of about 100 m, and lacks some of its streets.
func gridCity(side int, random *rng.Source) (e *testkit.Extract, nodes []problem.Point, links [][2]int) {
	e = new(testkit.Extract)
	for i := range side * side {
		east, north := float64(i%side*100+random.Intn(50)), float64(i/side*100+random.Intn(50))
		e.Node(i+1, east, north, "")
		nodes = append(nodes, at(east, north))
		// Each row is whole, and so is long enough to be kept.
		if i%side > 0 {
			links = append(links, [2]int{i - 1, i})
		}
		if i >= side && random.Intn(3) == 0 {
			links = append(links, [2]int{i - side, i})
		}
	}
	for _, link := range links {
		e.Way("highway=residential", link[0]+1, link[1]+1)
	}
	return e, nodes, links
}

func scatter(count, side int, random *rng.Source) (points []problem.Point) {
	for range count {
		points = append(points, at(float64(random.Intn(1000*side-500))/10, float64(random.Intn(1000*side-500))/10))
	}
	return points
}

// plainWalks makes a node of every point's foothold, and runs the textbook Dijkstra from each stop.
func plainWalks(nodes []problem.Point, links [][2]int, stops, homes []problem.Point) (walks [][]float64) {
	points := slices.Concat(stops, homes)
	first, onLink := len(nodes), make([][]int, len(links))
	nodes, legs := slices.Concat(nodes, points), slices.Repeat([]float64{math.Inf(1)}, len(points))
	for i, p := range points {
		nearest := 0
		for k, link := range links {
			a, b := nodes[link[0]], nodes[link[1]]
			share := min(1, max(0, ((p.X-a.X)*(b.X-a.X)+(p.Y-a.Y)*(b.Y-a.Y))/((b.X-a.X)*(b.X-a.X)+(b.Y-a.Y)*(b.Y-a.Y))))
			if foot := (problem.Point{X: a.X + share*(b.X-a.X), Y: a.Y + share*(b.Y-a.Y)}); p.MetresTo(foot) < legs[i] {
				nodes[first+i], legs[i], nearest = foot, p.MetresTo(foot), k
			}
		}
		onLink[nearest] = append(onLink[nearest], first+i)
	}
	neighbours := make([][]int, len(nodes))
	for k, link := range links {
		all := append(onLink[k], link[0], link[1])
		for _, node := range all {
			neighbours[node] = append(neighbours[node], all...)
		}
	}
	for stop := range stops {
		walk, done := slices.Repeat([]float64{math.Inf(1)}, len(nodes)), make([]bool, len(nodes))
		walk[first+stop] = legs[stop]
		for range nodes {
			next := slices.Index(done, false)
			for node := range nodes {
				if !done[node] && walk[node] < walk[next] {
					next = node
				}
			}
			done[next] = true
			for _, node := range neighbours[next] {
				walk[node] = min(walk[node], walk[next]+nodes[next].MetresTo(nodes[node]))
			}
		}
		for home := range homes {
			walk[first+len(stops)+home] += legs[len(stops)+home]
		}
		walks = append(walks, walk[first+len(stops):])
	}
	return walks
}

func TestWalksAgreeWithAPlainDijkstra(t *testing.T) {
	for seed := range uint64(40) {
		random := rng.New(seed)
		e, nodes, links := gridCity(8, &random)
		stops, homes := scatter(10, 8, &random), scatter(80, 8, &random)
		rules := problem.Access{MaxWalk: 300, SkipUnreachable: true, Forbid: []string{"1"}}
		for range homes {
			rules.StudentMaxWalk = append(rules.StudentMaxWalk, []float64{math.NaN(), 120, 600}[random.Intn(3)])
		}
		town, err := networkOf(t, e.String()).Place(geographic(stops...), geographic(homes...))
		if err != nil {
			t.Fatal(err)
		}
		got, err := town.Instance(rules)
		want, wantErr := problem.FromMatrix(mat.NewDense(len(stops), len(homes), slices.Concat(plainWalks(nodes, links, stops, homes)...)), rules)
		if err != nil || wantErr != nil || got.Hash() != want.Hash() {
			t.Fatalf("seed %d: the reach differs: %v, %v", seed, err, wantErr)
		}
		for student := range int32(got.NumStudents()) {
			for _, stop := range got.StopsOf(student) {
				a, _ := got.Distance(stop, student)
				if b, _ := want.Distance(stop, student); math.Abs(a-b) > 0.002 {
					t.Fatalf("seed %d: a walk of %v, want %v", seed, a, b)
				}
			}
		}
		for i, a := range got.Skipped() {
			if b := want.Skipped()[i]; a.NearestStop != b.NearestStop || math.Abs(a.Distance-b.Distance) > 0.002 {
				t.Fatalf("seed %d: %+v, want %+v", seed, a, b)
			}
		}
	}
}

func benchmarkFileToInstance(b *testing.B, path string, homes []problem.Point, limit float64) {
	for b.ReportAllocs(); b.Loop(); {
		n, err := streets.Read(path, streets.Options{Edition: streets.NewestEdition, Near: homes, Reach: limit, MaxSnap: streets.DefaultMaxSnap})
		if err != nil {
			b.Fatal(err)
		}
		town, err := n.Place(n.Candidates(true, 0), geographic(homes...))
		if err != nil {
			b.Fatal(err)
		}
		in, err := town.Instance(problem.Access{MaxWalk: limit, SkipUnreachable: true})
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(in.NumPairs()), "pairs")
	}
}

func BenchmarkGridCity(b *testing.B) {
	for _, homes := range testkit.Sizes(100_000, 1_000_000) {
		b.Run(fmt.Sprint("homes=", homes), func(b *testing.B) {
			side, random := int(math.Sqrt(float64(homes)/5)), rng.New(1)
			e, _, _ := gridCity(side, &random)
			benchmarkFileToInstance(b, testkit.Save(b, e.String()), scatter(homes, side, &random), 400)
		})
	}
}

func BenchmarkVancouver(b *testing.B) {
	n, random := realTown(b, "vancouver"), rng.New(1)
	homes, err := n.DrawHomes(20_000, n.Candidates(true, 0).At, 800, &random)
	if err != nil {
		b.Fatal(err)
	}
	benchmarkFileToInstance(b, extractOf(b, "vancouver"), homes, 800)
}

// FuzzExtract goes from a file's bytes to walks, by each way of reading.
func FuzzExtract(f *testing.F) {
	text := mainRoad("highway=crossing").String()
	f.Add(text)
	f.Add(string(tiled(f, testkit.Save(f, text), 1, false)))
	f.Add(string(tiled(f, testkit.Save(f, estate("highway=residential bridge=yes", "barrier=gate access=private").String()), 1, false)))
	f.Fuzz(func(t *testing.T, text string) {
		path := testkit.Save(t, text)
		for _, opts := range []streets.Options{
			{AvoidRoads: []string{"primary"}, Homes: true},
			{Edition: 2, AvoidRoads: []string{"primary"}, Homes: true},
			{Edition: 2, Near: []problem.Point{at(100, 0)}, Reach: 400},
		} {
			opts.MaxSnap = streets.DefaultMaxSnap
			if n, err := streets.Read(path, opts); err == nil {
				n.Candidates(false, 1e5)
				n.ExposureOf(n.Routes(at(-100, 0), []problem.Point{at(100, 0)}, 400)[0])
				walkOf(t, n, at(100, 0), at(-100, 0))
			}
		}
	})
}
