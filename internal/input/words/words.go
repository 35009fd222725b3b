// Package words knows what the words in headers and labels mean. They are
// evidence beside the data, and this is the only list of them.
package words

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Meaning is what a word stands for.
type Meaning int

// The meanings.
const (
	Stop Meaning = iota
	Student
	School
	ID
	Distance
	OnFoot
	Summary
	// Extreme is a summary that is a child's name too.
	Extreme
	// Fact is what people keep beside the distances.
	Fact
	Latitude
	Longitude
	// Quality heads a geocoder's verdict, and Failure is one that does not place a home.
	Quality
	Failure
	Records
)

// table is in lower case, without accents or spaces. The order is English, German,
// French, Spanish and Portuguese, Italian, Dutch, Polish.
var table = map[Meaning]string{
	Stop: "stop stops busstop busstops haltestelle haltestellen arret arrets parada paradas paragem " +
		"fermata fermate halte haltes przystanek przystanki",
	Student: "student students pupil pupils home homes child children schuler schueler kind kinder eleve eleves " +
		"alumno alumnos estudiante estudiantes aluno alunos studente studenti alunno leerling leerlingen " +
		"uczen uczniowie",
	School: "school depot garage schule ecole escuela colegio escola scuola szkola",
	ID: "id ids name names number numbers num no nr code label ref nummer nom numero nombre nome naam " +
		"numer nazwa",
	Distance: "distance distances dist walks entfernung distanz distancia distanza afstand odleglosc",
	OnFoot:   "walk walking network street road fussweg",
	Summary: "total totals grandtotal subtotal sum average avg mean median minimum maximum sd std stdev stddev " +
		"standarddeviation variance " +
		"summe gesamt gesamtergebnis mittelwert durchschnitt somme moyenne mediane totalgeneral " +
		"suma soma promedio media mediana minimo maximo totalgeral totale somma massimo " +
		"totaal eindtotaal gemiddelde razem srednia sumakoncowa",
	Extreme: "min max",
	Fact: "id fid oid index idx number no nr lp code grade year age class zip postcode zone route capacity " +
		"seats cost " +
		"weight demand count load limit priority students pupils passengers easting northing xcoord ycoord " +
		"klasse kapazitat classe capacite grado curso capacidad klasa",
	Latitude:  "lat latitude breite breitengrad latitud latitudine breedtegraad szerokosc",
	Longitude: "lon lng long longitude lange laenge langengrad longitud longitudine lengtegraad dlugosc",
	Quality: "match status precision accuracy quality geocode geocoded geocoding geocoder type result treffer " +
		"genauigkeit calidad",
	Failure: "notfound nomatch unmatched centroid approximate fallback locality towncentre towncenter citycentre " +
		"citycenter " +
		"nichtgefunden ortsmitte introuvable noencontrado nontrovato nietgevonden nieznaleziono",
	Records: "row rows record records zeilen datensatze lignes filas registros linhas righe rijen wierszy",
}

var known = func() map[Meaning][]string {
	lists := map[Meaning][]string{}
	for meaning, list := range table {
		lists[meaning] = strings.Fields(list)
	}
	return lists
}()

// Of returns the meaning of a kind of point, "stop" or "student".
func Of(kind string) Meaning {
	if kind == "stop" {
		return Stop
	}
	return Student
}

var plainLetters = strings.NewReplacer("ß", "ss", "ł", "l")

// split returns the words and numbers of a name, spelt as in the table. A capital starts a word, as in HomeLat.
func split(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range norm.NFD.String(name) {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsUpper(r) && unicode.IsLower(previous), unicode.IsDigit(r) != unicode.IsDigit(previous):
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.Fields(plainLetters.Replace(spaced.String()))
}

func joined(name string) string { return strings.Join(split(name), "") }

// Is reports whether a whole name has a meaning.
func Is(name string, meaning Meaning) bool { return slices.Contains(known[meaning], joined(name)) }

// Has reports whether a word of a name has a meaning.
func Has(name string, meaning Meaning) bool {
	return slices.ContainsFunc(split(name), func(word string) bool { return slices.Contains(known[meaning], word) })
}

// Mentions finds a phrase anywhere in a text.
func Mentions(text string, meaning Meaning) bool {
	letters := joined(text)
	return slices.ContainsFunc(known[meaning], func(phrase string) bool { return strings.Contains(letters, phrase) })
}

// Joins reports whether a name is a word of each meaning, in either order, as stop_id and id_parada are.
func Joins(name string, one, other Meaning) bool {
	letters := joined(name)
	return slices.ContainsFunc(known[one], func(word string) bool {
		after, starts := strings.CutPrefix(letters, word)
		before, ends := strings.CutSuffix(letters, word)
		return starts && slices.Contains(known[other], after) || ends && slices.Contains(known[other], before)
	})
}

// Heads reports whether a name may head the ids of stops, or of students.
func Heads(name string, meaning Meaning) bool { return Is(name, meaning) || Joins(name, meaning, ID) }

// Stem returns a label without the number at its end.
func Stem(label string) string { return strings.TrimRight(label, "0123456789") }

// IsSummary reports whether the label of a stop or a student says that it sums up the others.
func IsSummary(label, kind string) bool {
	return Is(label, Summary) || kind == "stop" && Is(label, Extreme)
}
