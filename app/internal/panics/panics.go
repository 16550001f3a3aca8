// Package panics keeps a fault in one piece of work from ending the program.
package panics

import "fmt"

// AsError does some work, and turns a panic in it into an error.
func AsError(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("an internal error occurred (%v); please report it", cause)
		}
	}()
	return work()
}
