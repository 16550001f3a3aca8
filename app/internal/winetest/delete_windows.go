//go:build wine

package winetest

import _ "unsafe" // for linkname

// Wine 8 lacks the call with which os.RemoveAll deletes, and reports that in a way that Go does not take for
// a reason to use the older call. This switch of Go's own makes it do so. Link with -checklinkname=0.
//
//go:linkname deleteTheOlderWay internal/syscall/windows.TestDeleteatFallback
var deleteTheOlderWay bool

func init() { deleteTheOlderWay = true }
