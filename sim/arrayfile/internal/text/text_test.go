package text

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// read gives a table's shape and values in one string, and what was assumed in another.
func read(text string) (got, assumed string, err error) {
	file, err := Read(strings.NewReader(text), int64(len(text)))
	if err != nil {
		return "", "", err
	}
	values, err := file.Variables[0].Read()
	got = fmt.Sprint(file.Variables[0].Shape, values.Re)
	if values.Im != nil {
		got += fmt.Sprint(values.Im)
	}
	return got, strings.Join(file.Assumed, "; "), err
}

const (
	plain = "-0.5,1.25,3\n4.5,5.5,6.5\n7.5,8,9.5\n"
	same  = "[3 3] [-0.5 1.25 3 4.5 5.5 6.5 7.5 8 9.5]"
)

func replaced(pairs ...string) string {
	return strings.NewReplacer(pairs...).Replace(plain)
}

func indexed(names ...string) string {
	lines := strings.SplitAfter(plain, "\n")
	return names[0] + "," + lines[0] + names[1] + "," + lines[1] + names[2] + "," + lines[2]
}

var readable = []struct{ text, want, note string }{
	{plain, same, "commas"},
	{replaced(",", ";", ".", ","), same, "decimal marks"},
	{replaced(",", "\t", ".", ","), same, "tabs"},
	{replaced(",", "  ", ".", ","), same, "spaces"},
	{replaced(",", ",\t"), same, "commas"},
	{replaced("\n", ",\r"), same, "end each line"},
	{replaced("\n", "\r\n\r\n", "-", "−"), same, "blank"},
	{"sep=;\n" + replaced(",", ";"), same, ""},
	{`"-0,5","1,25","3"` + "\n" + `"4,5","5,5","6,5"` + "\n" + `"7,5","8","9,5"`, same, "decimal marks"},
	{"# a\n% b\n" + plain, same, "comment"},
	{"Pr\xe4ferenz, \xb5m\nscale,12,\n,,\na,b,c\n" + plain + ",,\n", same, "line 4 as a header"},
	{"Ferret 3\n" + replaced(",", "\t"), same, "title"},
	{"0,1,2\n" + plain, same, "header"},
	{",0,1,2\n" + indexed("0", "1", "2"), same, "first column"},
	{"y\\x,0,1,2\n" + indexed("0", "1", "2"), same, "first column"},
	{`"","V1","V2","V3"` + "\n" + indexed(`"1"`, `"2"`, `"3"`), same, "first column"},
	{strings.ReplaceAll("V1,V2,V3\n"+indexed("1", "2", "3"), ",", " "), same, "row numbers"},
	{strings.ReplaceAll("0,1,2\n"+indexed("0", "1", "2"), ",", " "), same, "row numbers"},
	{",0.0,1.0,2.0\n" + indexed("0.0", "1.0", "2.0"), same, "first column"},
	{",0.1,0.2,0.4\n" + indexed("0", "1", "2"), same, "first column"},
	{indexed("a", "b", "c") + "Total,11.5,14.75,19", same, "line 4 as the total"},
	{indexed("1", "2", "3"), same, "row numbers"},
	{indexed("row 1", `"b, c"`, "NA"), same, "labels"},
	{"1,2,3\n4,5,6\n7,8,9", "[3 3] [1 2 3 4 5 6 7 8 9]", "kept line 1"},
	{"#N/A,NA,null\nInf,-inf,\n1,N/A,nan", "[3 3] [NaN NaN NaN +Inf -Inf NaN 1 NaN NaN]", "empty cells"},
	{",,,\n,,5.5,\n,6.5,7.5,\n", "[3 4] [NaN NaN NaN NaN NaN NaN 5.5 NaN NaN 6.5 7.5 NaN]", "kept the rows"},
	{"0,1,2\n,,\n5.5,,\n6.5,7.5,\n", "[3 3] [NaN NaN NaN 5.5 NaN NaN 6.5 7.5 NaN]", "header"},
	{" (1+2j)  (3e+00-4e-01j)\n (5+-6j) 7j", "[2 2] [1 3 5 0][2 -0.4 -6 7]", ""},
	{"1+2i,3\n5 - 6i,NaN+NaNi", "[2 2] [1 3 5 NaN][2 0 -6 NaN]", ""},
}

func TestReadings(t *testing.T) {
	for _, c := range readable {
		if got, assumed, err := read(c.text); got != c.want || !strings.Contains(assumed, c.note) {
			t.Errorf("%q gave %s, assuming %q, and %v", c.text, got, assumed, err)
		}
	}
}

func TestWideEncodings(t *testing.T) {
	for _, e := range []encoding.Encoding{
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		for _, text := range []string{plain, "\ufeff" + plain, replaced("-", "−")} {
			wide, _ := e.NewEncoder().String(text)
			if got, _, err := read(wide); got != same {
				t.Errorf("%q in %v gave %s and %v", text, e, got, err)
			}
		}
	}
}

var refused = map[string]string{
	"Map,,\na,1.5,2\nb,3,4.5": "could be a title",
	"":                        "no table",
	"only words\n":            "no table",
	"\x01\x02\x03\x04\x00\x05abcdefghijklmnop": "not a text file",
	plain + "1.5,2":                 "line 4: the row is 2 wide",
	"1.5,2\n" + plain:               "line 1: the row is 2 wide",
	plain + "1,oops,3":              `line 4, column 2: "oops"`,
	"oops,2.5,3\n" + plain:          `line 1, column 1: "oops"`,
	plain + "#REF!,2,3":             `line 4, column 1: "#REF!"`,
	plain + ",,\n" + plain:          "line 4 has only delimiters",
	"1,5\n2,25\n":                   "two numbers or one",
	"1,234\t5\n6\t12,345":           "thousands separator",
	"1,5;2\n3.5;4":                  "one decimal mark",
	"0,1,2\n7,3,9\n4,4,1":           "line 1 counts up",
	"0,7,4\n1,3,4\n2,9,1":           "first column counts up",
	",.1,.2,.3\n.1,5,7,2\n.2,1,9,3": "header of coordinates",
}

func TestRefusals(t *testing.T) {
	for text, want := range refused {
		if got, _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %s and %v, want %q", text, got, err, want)
		}
	}
}

func BenchmarkLargestMap(b *testing.B) {
	line := strings.Repeat("-1.234567890123456789e-01,", 2047) + "1\n"
	data := bytes.Repeat([]byte(line), 2048)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Read(bytes.NewReader(data), int64(len(data))); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range readable {
		f.Add(c.text)
	}
	for text := range refused {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Read(strings.NewReader(text), int64(len(text)))
		if err != nil {
			return
		}
		v := file.Variables[0]
		if values, err := v.Read(); err != nil || len(values.Re) == 0 || len(values.Re) != v.Shape[0]*v.Shape[1] {
			t.Errorf("%d values for the shape %v, and %v", len(values.Re), v.Shape, err)
		}
	})
}
