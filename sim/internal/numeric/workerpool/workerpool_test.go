package workerpool

import (
	"fmt"
	"slices"
	"testing"
	"time"
)

type tally []int

func (c tally) Do(part int) { c[part]++ }

func TestEveryPartRunsOnceARound(t *testing.T) {
	for _, size := range []int{1, 2, 5} {
		pool := New(size)
		counts := make(tally, size)
		for round := 1; round <= 3000; round++ {
			if round%1000 == 0 {
				time.Sleep(20 * time.Millisecond) // lets the workers fall asleep
			}
			pool.Run(counts)
			for part, n := range counts {
				if n != round {
					t.Fatalf("size %d: part %d ran %d times in %d rounds", size, part, n, round)
				}
			}
		}
		pool.Close()
	}
}

type faulty struct{}

func (faulty) Do(part int) {
	if part == 1 {
		panic("broken part")
	}
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	pool := New(2)
	defer pool.Close()
	defer func() {
		if cause := fmt.Sprint(recover()); cause != "broken part" {
			t.Errorf("recovered %q", cause)
		}
	}()
	pool.Run(faulty{})
}

func TestSplitDoesEachItemOnceAndPassesOnAPanic(t *testing.T) {
	done := make([]int, 7)
	Split(len(done), 3, func(from, to int) {
		for i := from; i < to; i++ {
			done[i]++
		}
	})
	if slices.Min(done) != 1 || slices.Max(done) != 1 {
		t.Errorf("the items were done %v times", done)
	}
	defer func() {
		if recover() == nil {
			t.Error("the panic was lost")
		}
	}()
	Split(2, 2, func(_, to int) {
		if to == 2 {
			panic("the last item")
		}
	})
}
