package textfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// codePages lists, for each page, the accented letters of its languages. Text
// read in the wrong page tends to mix letters that no one language has.
var codePages = []struct {
	name      string
	table     *charmap.Charmap
	alphabets []string
}{
	{"windows-1252", charmap.Windows1252, []string{
		"àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíóúüñ", "áâãàçéêíóôõú", "àèéìíòóùú", "åäöæøé", "áðéíóúýþæö", "àçéèíïòóúü",
	}},
	{"windows-1250", charmap.Windows1250, []string{
		"ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ",
	}},
}

func guessCodePage(data []byte) (string, error) {
	line := lineAt(data, firstInvalid(data))
	if bytes.IndexByte(data, 0) >= 0 {
		return "", fmt.Errorf("line %d: this is not a text file, or it is damaged", line)
	}
	sample := data[firstInvalid(data):]
	sample = sample[:min(len(sample), 1<<20)]
	if mostlyUTF8(data) {
		return "", fmt.Errorf(
			"line %d: a byte that is not UTF-8 among text that is; retype it, or name the code page with --encoding",
			line)
	}
	best := ""
	fewest := len(sample) + 1
	plausible := false
	runs, mostlyRuns := longRuns(sample)
	for _, page := range codePages {
		for _, alphabet := range page.alphabets {
			if n := oddities(sample, page.table, alphabet); n < fewest {
				best = page.name
				fewest = n
				plausible = oddities(runs, page.table, alphabet) == 0
			}
		}
	}
	if mostlyRuns && !plausible {
		return "", fmt.Errorf(
			"line %d: the text is not UTF-8, UTF-16, Windows-1250 or Windows-1252; name its code page with --encoding",
			line)
	}
	return best, nil
}

func mostlyUTF8(data []byte) bool {
	balance := 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance >= 0
}

// oddities counts the characters that are out of place in one language.
func oddities(data []byte, table *charmap.Charmap, alphabet string) int {
	const punctuation = "\u00a0°–—‘’“”„«»€§·×²"
	count := 0
	for i, b := range data {
		if b < utf8.RuneSelf {
			continue
		}
		r := unicode.ToLower(table.DecodeByte(b))
		if !strings.ContainsRune(alphabet, r) && !strings.ContainsRune(punctuation, r) ||
			i+1 < len(data) && isOddBefore(r, data[i+1]) {
			count++
		}
	}
	return count
}

// isOddBefore knows where the letters of 1252 do not stand, but those that
// share their bytes in 1250 do.
func isOddBefore(letter rune, next byte) bool {
	among := func(set string) bool { return strings.IndexByte(set, next|0x20) >= 0 }
	const vowels = "aeiou\xe1\xe9\xed\xf3\xfa"
	switch letter {
	case 'è', 'ò', 'ø', 'æ': // č, ň, ř, ć
		return among(vowels)
	case 'ñ': // ń
		return !among(vowels)
	case 'õ': // ő
		return !among("e")
	case 'œ': // ś
		return !among("ui")
	}
	return false
}

// longRuns returns the words of high bytes, and whether most high bytes stand
// in them. So they do in Cyrillic and East Asian text, but also in Żółć.
func longRuns(data []byte) (runs []byte, mostly bool) {
	high, inRuns, run := 0, 0, 0
	for i := 0; i <= len(data); i++ {
		if i < len(data) && data[i] >= utf8.RuneSelf {
			run++
			continue
		}
		high += run
		if run > 4 || run == 4 && (i == len(data) || !unicode.IsLetter(rune(data[i]))) &&
			(i == 4 || !unicode.IsLetter(rune(data[i-5]))) {
			inRuns += run
			runs = append(append(runs, data[i-run:i]...), ' ')
		}
		run = 0
	}
	return runs, 2*inRuns > high
}
