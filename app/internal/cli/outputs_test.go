package cli

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"striate/sim/arrayfile"
)

const smallScenario = "model = \"landau\"\nuntil = 1\n[params]\nsize = 32\nfields = \"dominance\"\n"

func textOf(t *testing.T, path string) string {
	t.Helper()
	return string(content(t, path))
}

// duringRun does something once a command has begun its GIF, and so has checked its paths and not yet written the rest.
func duringRun(t *testing.T, flags string, meanwhile func()) result {
	t.Helper()
	done := make(chan result)
	go func() {
		done <- execute(context.Background(), "run ocular-bands --set size=48 --width 300 --until 400 --gif a.gif "+flags)
	}()
	for begun := false; !begun; time.Sleep(time.Millisecond) {
		parts, _ := filepath.Glob(".striate-*.part")
		begun = slices.ContainsFunc(parts, func(part string) bool {
			file, err := os.Stat(part)
			return err == nil && file.Size() > 0
		})
	}
	meanwhile()
	return <-done
}

func TestAnOutputThatFailsAfterTheRunCostsNoOther(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("tables", 0o777))
	r := duringRun(t, "--csv tables/a.csv --data a.npz --png a.png", func() { must(t, errors.Join(os.Remove("tables"), os.Mkdir("a.gif", 0o777))) })
	if want := []string{"a-rescued.csv", "a-rescued.gif", "a.gif", "a.npz", "a.png"}; !slices.Equal(files(t), want) || r.status != exitFailed || !strings.Contains(r.stdout, "od_period") {
		t.Fatalf("the files are %q, after %+v", files(t), r)
	}
	for _, told := range []string{"is in a-rescued.csv", "is in a-rescued.gif", "written as asked: a.npz, a.png"} {
		if !strings.Contains(r.stderr, told) {
			t.Errorf("%q lacks %q", r.stderr, told)
		}
	}
}

func TestAnyTitleGivesSoundFiguresOrAWarning(t *testing.T) {
	skipIfShort(t)
	t.Chdir(t.TempDir())
	for title, warned := range map[string]string{`Map 𝜃 Карта`: "", `a\u0001b\uFFFF <&>`: "", "Map 🧠": "🧠", "視覚野": "視覚野", "แผนที่": "แ", "מפה": "מפה", "خريطة": "خ"} {
		writeFile(t, "a.toml", []byte(`title = "`+title+"\"\n"+smallScenario))
		r := execute(t.Context(), "run a.toml --pdf a.pdf --svg a.svg --png a.png --width 300")
		if r.status != exitOK || strings.Count(r.stderr, "warning: the letters "+warned) != map[bool]int{true: 2}[warned != ""] {
			t.Errorf("%s: %+v", title, r)
		}
		wellFormed(t, "a.svg")
	}
}

func wellFormed(t *testing.T, path string) {
	t.Helper()
	for decoder := xml.NewDecoder(read(t, path)); ; {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
	}
}

func writeMap(t *testing.T, name string) {
	t.Helper()
	writeArrays(t, name, arrayfile.New("z", waves(64, 64, 12), 64, 64))
}

func TestNamesThatOnlyLinuxAllows(t *testing.T) {
	skipIfShort(t)
	if runtime.GOOS != "linux" {
		t.Skip("these are no names here")
	}
	t.Chdir(t.TempDir())
	writeMap(t, "caf\xe9.npz")
	succeed(t, "measure caf\xe9.npz --dark --svg a.svg --csv a.csv")
	if wellFormed(t, "a.svg"); !strings.Contains(textOf(t, "a.svg"), "café.npz") || !strings.Contains(textOf(t, "a.csv"), "café.npz") {
		t.Error("the Latin-1 name is not legible")
	}
	writeMap(t, `back\slash.npz`)
	succeed(t, `measure back\slash.npz --png a.png`)
	succeed(t, "run a.png")
}

func TestTablesAreLegibleInExcel(t *testing.T) {
	t.Chdir(t.TempDir())
	writeMap(t, "plain.npz")
	writeMap(t, "Хорёк.npz")
	succeed(t, "measure plain.npz --pixel-size 50um --csv plain.csv")
	succeed(t, "measure Хорёк.npz --csv named.csv --pinwheels pinwheels.csv")
	if table := textOf(t, "plain.csv"); utf8.RuneCountInString(table) != len(table) || !strings.Contains(table, "64x64") {
		t.Errorf("this is not plain ASCII: %s", table)
	}
	for _, name := range []string{"named.csv", "pinwheels.csv"} {
		if table := textOf(t, name); !strings.HasPrefix(table, "\uFEFFfile,") || !strings.Contains(table, "Хорёк.npz") {
			t.Errorf("%s begins with %.40q", name, table)
		}
	}
}

func TestAnExtensionOfAnotherFormatIsWarnedOf(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "a.toml", []byte(smallScenario))
	for flags, warnings := range map[string]int{"--png fig.pdf --data a.csv --csv a.xlsx": 3, "--png FIG.PNG --data a.MAT --csv a.txt --save run.1": 0} {
		if r := execute(t.Context(), "run a.toml "+flags); r.status != exitOK || strings.Count(r.stderr, "will not be what its name says") != warnings {
			t.Errorf("%s: %+v", flags, r)
		}
	}
}

func TestArraysForMATLABMeasureAsThoseForNumPyDo(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "run rainbows --set size=80 --data a.npz")
	succeed(t, "run rainbows --set size=80 --data a.mat")
	succeed(t, "measure a.npz a.mat --var orientation --data both.mat --csv both.csv")
	rows := strings.Split(textOf(t, "both.csv"), "\n")
	numbers := func(row string) string { return strings.Join(strings.Split(row, ",")[1:10], ",") }
	if numbers(rows[1]) != numbers(rows[2]) || !strings.HasPrefix(textOf(t, "both-a-2.mat"), "MATLAB 5.0") {
		t.Errorf("the two give %q", rows[1:])
	}
}

func TestWildcardsAreExpanded(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("maps[1]", 0o777))
	want := []string{filepath.Join("maps[1]", "m2.npz"), filepath.Join("maps[1]", "m10.npz")}
	for _, name := range append(want, filepath.Join("maps[1]", "other.npz")) {
		writeMap(t, name)
	}
	for _, pattern := range []string{filepath.Join("maps[1]", "m*.npz"), filepath.Join("map*", "m*.np?")} {
		if got := expandWildcards([]string{pattern, "no*.npz"}); !slices.Equal(got, append(want, "no*.npz")) {
			t.Errorf("%s stands for %q", pattern, got)
		}
	}
	if said := succeed(t, "measure --json "+filepath.Join("maps[1]", "*.npz")); strings.Count(said, "\n") != 3 {
		t.Errorf("three files give %s", said)
	}
}

func TestInputsBeyondTheLimitsAreRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	var keys bytes.Buffer
	for i := range 200_000 {
		fmt.Fprintf(&keys, "k%d = 1\n", i)
	}
	writeFile(t, "keys.toml", []byte(smallScenario+keys.String()))
	writeFile(t, "twice.toml", []byte(smallScenario+keys.String()+"K77 = 2\n"))
	writeFile(t, "views.toml", []byte("views = ["+strings.Repeat(`"ocular_dominance",`, 26)+"]\n"+smallScenario))
	writeFile(t, "vary.toml", []byte(smallScenario+"[sweep]\nvary = ["+strings.Repeat(`"bias=0:1:100000",`, 3000)+"]\n"))
	writeFile(t, "endless.toml", []byte(smallScenario+"[[expect]]\nmeasure = \"od_period\"\nmin = 0\nat = 1e300\n"))
	for args, want := range map[string]string{
		"run keys.toml": `line 6: "k0" is not`, "run twice.toml": "given twice", "run views.toml --png a.png": "at most 25", "run vary.toml": "varied twice",
		"run ocular-bands --until 1e300": "more than can be counted", "sweep ocular-bands --seeds 2 --until 1e300 --out a": "more than can be counted",
		"verify endless.toml": "more than can be counted",
	} {
		if r := execute(t.Context(), args); r.status != exitUsage || !strings.Contains(r.stderr, want) {
			t.Errorf("%s: %+v, want %q", args, r, want)
		}
	}
}

// BenchmarkEvents shows whether the time grows in proportion to their number.
func BenchmarkEvents(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		text := bytes.NewBufferString(smallScenario)
		for i := range count {
			fmt.Fprintf(text, "[[events]]\nat = %v\nset = { bias = %d }\n", float64(i)/float64(count), i%7)
		}
		path := writeFile(b, filepath.Join(b.TempDir(), "events.toml"), text.Bytes())
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				if r := execute(b.Context(), "run "+path); r.status != exitOK {
					b.Fatal(r.stderr)
				}
			}
		})
	}
}
