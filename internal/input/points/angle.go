package points

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// angle is degrees, perhaps with minutes and seconds, and a sign or a hemisphere.
var angle = regexp.MustCompile(`^([NSEW]?) ?([-+−]?)(\d{1,3}(?:[.,]\d+)?)` +
	`(?:(?:[°º˚d:] ?| )(\d\d?(?:[.,]\d+)?)(?:(?:['′’m:] ?| )(\d\d?(?:[.,]\d+)?))?)?[°º˚'′’"″”s]{0,2} ?([NSEW]?)$`)

// parseAngle reads a coordinate such as 42°36'51.79"N. hemispheres is "NS" or "EW".
func parseAngle(cell, hemispheres string) (degrees float64, isAngle bool, err error) {
	match := angle.FindStringSubmatch(cell)
	if match == nil || !strings.ContainsAny(cell, "NSEW°º˚") {
		return 0, false, nil
	}
	hemisphere := match[1] + match[6]
	negative := match[2] != "" && match[2] != "+"
	switch {
	case len(hemisphere) > 1 || negative && hemisphere != "":
		return 0, true, fmt.Errorf("%s gives its hemisphere twice; keep one sign or letter", cell)
	case !strings.Contains(hemispheres, hemisphere):
		return 0, true, fmt.Errorf("%s is the other coordinate; name the columns with --lat-column and --lon-column",
			cell)
	}
	const sixty = 60
	scale := 1.0
	for i, part := range match[3:6] {
		value, _ := strconv.ParseFloat(strings.Replace(part, ",", ".", 1), 64) // a missing part is 0
		if i > 0 && (value > sixty || part != "" && strings.ContainsAny(match[2+i], ".,")) {
			return 0, true, fmt.Errorf("%s is no angle in degrees, minutes and seconds", cell)
		}
		degrees += value / scale
		scale *= sixty
	}
	if negative || hemisphere == "S" || hemisphere == "W" {
		degrees = -degrees
	}
	return degrees, true, nil
}
