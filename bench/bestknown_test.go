package bench

import (
	"fmt"
	"strings"
	"testing"
)

func TestValuesFindTheirInstances(t *testing.T) {
	names := []string{"orlib/scp41.txt@costs", "steiner/data.27", "steiner/data.45", "a/x.hgr.gz", "b/x.hgr.gz", "scp42"}
	for written, want := range map[string]string{
		"scp41":                   "orlib/scp41.txt@costs",
		"OR-Library/scp42.txt":    "scp42",
		"data.27 data.81":         "[{steiner/data.27 1 0 }] <nil>",
		"b/x.hgr.gz c/y.hgr":      "[{b/x.hgr.gz 1 0 }] <nil>",
		"x":                       "may be a/x.hgr.gz or b/x.hgr.gz",
		"scp41.txt scp41.scp":     "[{orlib/scp41.txt@costs 1 0 }] <nil>",
		"p/scp41.txt q/scp41.txt": "keep one",
		"scp42@costs":             "none of its instances",
	} {
		var values []BestKnown
		for name := range strings.FieldsSeq(written) {
			values = append(values, BestKnown{Instance: name, Value: 1})
		}
		if got := fmt.Sprint(placeBestKnown(values, names)); !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", written, got, want)
		}
	}
}

func TestSizesOfMemory(t *testing.T) {
	for text, want := range map[string]Bytes{"4G": 4 << 30, "1.5 MiB": 3 << 19, "2kb": 2048, "100B": 100, "4": 0, "0G": 0, "-1M": 0, "9999999999T": 0} {
		var got Bytes
		if err := got.UnmarshalText([]byte(text)); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q gives %d, %v", text, got, err)
		}
	}
}
