package vec

import (
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"
)

func TestButterfliesGiveTheSameBitsAtEitherWidth(t *testing.T) {
	if !hasAVX512 {
		t.Skip("this processor has one width")
	}
	defer func() { hasAVX512 = true }()
	for radix := 2; radix <= 5; radix++ {
		src, stage := randomStage(radix)
		var results [2]*Planes
		for i := range results {
			hasAVX512 = i == 0
			results[i], _ = randomStage(radix)
			Butterflies(results[i], src, stage)
		}
		if !reflect.DeepEqual(results[0], results[1]) {
			t.Errorf("radix %d differs", radix)
		}
	}
}

// The generator takes registers beyond the sixteen of AVX2 without a word when it
// runs short, and a processor with AVX-512 would run the result.
func TestNarrowKernelsKeepToTheirRegisters(t *testing.T) {
	assembly, err := os.ReadFile("kernels_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	wide := regexp.MustCompile(`\b([XY](1[6-9]|[23]\d)|Z\d+|K\d)\b`)
	for _, function := range strings.Split(string(assembly), "TEXT ·") {
		if name, body, _ := strings.Cut(function, "("); strings.HasSuffix(name, "AVX2") && wide.MatchString(body) {
			t.Errorf("%s uses %s", name, wide.FindString(body))
		}
	}
}
