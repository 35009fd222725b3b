package words

import (
	"slices"
	"strings"
)

// lengths gives each spelling of a unit of length its usual one.
var lengths = map[string]string{
	"m": "m", "metre": "m", "metres": "m", "meter": "m", "meters": "m", "metros": "m", "metri": "m",
	"km": "km", "kilometre": "km", "kilometres": "km", "kilometer": "km", "kilometers": "km",
	"mi": "mi", "mile": "mi", "miles": "mi",
	"ft": "ft", "feet": "ft", "foot": "ft", "ftus": "ft",
}

var otherUnits = strings.Fields("deg degree degrees decimaldegrees dd grad wgs84 s sec seconds min mins minutes")

// LengthIn returns the unit of length that a header names: m, km, mi, ft or "".
func LengthIn(name string) string {
	for _, word := range slices.Backward(split(name)) {
		// A distance on foot is not in feet.
		if unit := lengths[word]; unit != "" && word != "foot" {
			return unit
		}
	}
	return ""
}

// LengthAfter returns the unit of length in brackets at the end of a label, as in "Ann (km)", or "".
func LengthAfter(label string) string {
	start := strings.LastIndexAny(label, "([")
	if start < 0 || !strings.ContainsAny(label[len(label)-1:], ")]") {
		return ""
	}
	return lengths[label[start+1:len(label)-1]]
}

// IsUnit reports whether a cell holds only a unit, of any kind.
func IsUnit(cell string) bool {
	letters := joined(cell)
	return lengths[letters] != "" || slices.Contains(otherUnits, letters) ||
		letters == "" && strings.Contains(cell, "°")
}

// CutUnit splits a cell such as "1.3 km" or "5 mins". The unit is one of length, or "min", or "" if there is none.
func CutUnit(cell string) (number, unit string) {
	if cell == "" || cell[0]-'0' > 9 || cell[len(cell)-1]-'0' <= 9 {
		return cell, ""
	}
	number = strings.TrimRight(cell, "abcdefghijklmnopqrstuvwxyz")
	switch word := cell[len(number):]; {
	case lengths[word] != "":
		return strings.TrimSpace(number), lengths[word]
	case word == "min" || word == "mins" || word == "minutes":
		return strings.TrimSpace(number), "min"
	}
	return cell, ""
}
