package testkit

import (
	"os"
	"slices"
	"strings"
)

// CompareRecord compares the current interface, a line for each item, with the file that records what was released.
// It returns a fault for each item that is gone or not yet recorded. With MORPHE_RECORD set, it adds new items to
// the file; nothing ever removes one.
func CompareRecord(file string, current []string) (faults []string, err error) {
	content, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	recorded := strings.FieldsFunc(string(content), func(r rune) bool { return r == '\n' })
	for _, item := range recorded {
		if !slices.Contains(current, item) {
			faults = append(faults, "released, and must keep working: "+item)
		}
	}
	if os.Getenv("MORPHE_RECORD") != "" {
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(recorded, current))))
		return faults, os.WriteFile(file, []byte(strings.Join(all, "\n")+"\n"), 0o666)
	}
	for _, item := range current {
		if !slices.Contains(recorded, item) {
			faults = append(faults, "new; if it can be kept for ever, record it with MORPHE_RECORD=1: "+item)
		}
	}
	return faults, nil
}
