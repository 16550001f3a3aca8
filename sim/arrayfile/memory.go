package arrayfile

import (
	"fmt"
	"strings"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/internal/core/memory"
)

// guardMemory makes each large array refuse to be read while its values would not fit in memory.
// One that does not fit even now is named as unreadable, unless it is a stack that can be scanned.
func guardMemory(file *content.File, available func() float64) {
	// Asking the system costs more than reading a small array does.
	const leastChecked = 16e6
	for i, v := range file.Variables {
		count, err := content.Elements(v.Shape...)
		need := 4 * float64(count)
		if strings.HasPrefix(v.Type, "complex") {
			need *= 2
		}
		if err != nil || need < leastChecked {
			continue
		}
		check := func() error {
			if room := available(); need > room {
				return fmt.Errorf("its %v values need about %s of memory, and %s is available", v.Shape, memory.Format(need), memory.Format(room))
			}
			return nil
		}
		if err := check(); err != nil && (v.Scan == nil || len(v.Shape) < 3) {
			phrase := v.Name + ": " + err.Error()
			file.Skipped = append(file.Skipped, phrase)
			file.Unreadable = append(file.Unreadable, phrase)
		}
		file.Variables[i].Read = func() (Values, error) {
			if err := check(); err != nil {
				return Values{}, err
			}
			return v.Read()
		}
	}
}
