//go:build !unix

package cache

import "os"

func readOrMap(path string) (content string, release func(), err error) {
	data, err := os.ReadFile(path)
	return string(data), func() {}, err
}
