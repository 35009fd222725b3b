package words_test

import (
	"testing"

	"stopcover/internal/input/words"
)

func assertTells(t *testing.T, test func(string) bool, yes, no []string) {
	t.Helper()
	for want, names := range map[bool][]string{true: yes, false: no} {
		for _, name := range names {
			if test(name) != want {
				t.Errorf("%q: want %v", name, want)
			}
		}
	}
}

func TestAWholeNameIgnoresCaseAccentsAndSpaces(t *testing.T) {
	assertTells(t, func(name string) bool { return words.Is(name, words.Stop) },
		[]string{"Bus Stop", "ARRÊT", "bus_stop"}, []string{"", "stop 1", "stopwatch", "pupil"})
	assertTells(t, func(name string) bool { return words.Is(name, words.Distance) }, []string{"Odległość"}, nil)
	assertTells(t, func(name string) bool { return words.Is(name, words.OnFoot) }, []string{"Fußweg"}, nil)
}

func TestCapitalsDigitsAndMarksSeparateWords(t *testing.T) {
	assertTells(t, func(name string) bool { return words.Has(name, words.Latitude) },
		[]string{"HomeLat", "home_lat", "lat2", "LAT (deg)"}, []string{"flat", "homelat", "Later"})
}

func TestAPhraseIsFoundAnywhere(t *testing.T) {
	assertTells(t, func(text string) bool { return words.Mentions(text, words.Failure) },
		[]string{"Address NOT found!", "zip_centroid"}, []string{"found", "rooftop"})
}

func TestIDsAreHeadedByTheirKindAndPerhapsAWordForID(t *testing.T) {
	assertTells(t, func(name string) bool { return words.Heads(name, words.Of("stop")) },
		[]string{"stop", "stop_id", "id_parada"}, []string{"id", "stop_lat", "pupil_id"})
	assertTells(t, func(name string) bool { return words.Heads(name, words.Of("student")) },
		[]string{"Schüler-Nr"}, []string{"stop"})
}

func TestMaxIsASummaryOfStopsButMayBeAChild(t *testing.T) {
	assertTells(t, func(label string) bool { return words.IsSummary(label, "stop") },
		[]string{"Max", "Grand Total"}, []string{"Total Garage"})
	assertTells(t, func(label string) bool { return words.IsSummary(label, "student") },
		[]string{"Total"}, []string{"Max"})
}

func TestUnitsAreFoundInCellsHeadersAndLabels(t *testing.T) {
	assertTells(t, words.IsUnit, []string{"[km]", "Minutes", "°"}, []string{"", "5 km", "5°", "Oak"})
	for _, c := range []struct{ got, want string }{
		{words.LengthIn("Distance (Miles)"), "mi"},
		{words.LengthIn("walkFeet"), "ft"},
		{words.LengthIn("metres as km"), "km"},
		{words.LengthIn("distance on foot"), ""},
		{words.LengthAfter("Ann (km)"), "km"},
		{words.LengthAfter("Ann [feet]"), "ft"},
		{words.LengthAfter("Ann (M)"), ""},
		{words.LengthAfter("Ann (km) Lee"), ""},
		{words.Stem("h2o10"), "h2o"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestCutUnitTakesOnlyAKnownUnitAfterANumber(t *testing.T) {
	for cell, want := range map[string][2]string{
		"1.3 km":    {"1.3", "km"},
		"900metres": {"900", "m"},
		"5 mins":    {"5", "min"},
		"12":        {"12", ""},
		"3 apples":  {"3 apples", ""},
		"Oak m":     {"Oak m", ""},
		"":          {"", ""},
	} {
		if number, unit := words.CutUnit(cell); [2]string{number, unit} != want {
			t.Errorf("%q gives %q and %q, want %q", cell, number, unit, want)
		}
	}
}
