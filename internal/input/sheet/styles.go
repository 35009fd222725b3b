package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

type styleSheet struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Cells []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

// A style is what a number format says about the meaning of its cells.
type style struct {
	isTime bool
	// digits is the width to which zeros pad an id.
	digits int
}

var (
	literalInFormat = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|general|\[[^\]]*[^\]hms][^\]]*\]`)
	paddingFormat   = regexp.MustCompile(`^0{2,30}`)
)

func (s styleSheet) classify() []style {
	codes := map[int]string{}
	for _, format := range s.Formats {
		codes[format.ID] = format.Code
	}
	styles := make([]style, len(s.Cells))
	for i, cell := range s.Cells {
		id := cell.Format
		code, own := codes[id]
		bare := strings.ToLower(literalInFormat.ReplaceAllString(code, ""))
		// ECMA-376 fixes these numbers for dates and times. A format with digits, as in 0 m, is a number's.
		styles[i].isTime = !own &&
			(14 <= id && id <= 22 || 27 <= id && id <= 36 || 45 <= id && id <= 47 || 50 <= id && id <= 58) ||
			strings.ContainsAny(bare, "ymdhs") && (!strings.ContainsAny(bare, "0#") || strings.Contains(bare, "s.0"))
		styles[i].digits = len(paddingFormat.FindString(code))
	}
	return styles
}

// spell writes a stored number as a person would type it.
func (s style) spell(stored string) string {
	value, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || math.Abs(value) > 1e21:
		return stored
	case s.isTime && value < 1:
		seconds := int(math.Round(value * 24 * 3600))
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case s.isTime:
		return time.Date(1899, 12, 30+int(min(value, 3e6)), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	case strings.ContainsAny(stored, ".eE"): // Excel stores 1.1 as 1.1000000000000001
		stored = strconv.FormatFloat(value, 'f', -1, 64)
	}
	if whole, _, _ := strings.Cut(stored, "."); value >= 0 && len(whole) < s.digits {
		return strings.Repeat("0", s.digits-len(whole)) + stored
	}
	return stored
}
