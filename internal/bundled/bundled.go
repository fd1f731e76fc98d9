// Package bundled loads the description that a language's package embeds.
package bundled

import (
	"io/fs"
	"sync"

	"github.com/imorphe/morphe/mfh"
)

// Once returns a function that loads the description on its first call.
func Once(files fs.FS) func() *mfh.Description {
	return sync.OnceValue(func() *mfh.Description {
		d, err := mfh.LoadFS(files, ".")
		if err != nil {
			// No input leads here: the files are part of the program, and a test loads each package's.
			panic(err)
		}
		return d
	})
}
