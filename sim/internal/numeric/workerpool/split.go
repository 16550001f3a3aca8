package workerpool

import (
	"fmt"
	"runtime"
	"sync"
)

// Split shares n items between up to some number of threads, for work that is done once and so needs no pool.
// A panic is raised again in the caller.
func Split(n, threads int, do func(from, to int)) {
	parts := max(1, min(n, threads, runtime.GOMAXPROCS(0)))
	var others sync.WaitGroup
	failures := make(chan error, parts)
	for part := 1; part < parts; part++ {
		others.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failures <- fmt.Errorf("%v", cause)
				}
			}()
			do(Share(n, part, parts))
		})
	}
	do(Share(n, 0, parts))
	if others.Wait(); len(failures) > 0 {
		panic(<-failures)
	}
}
