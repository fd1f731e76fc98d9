package cli

import (
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
)

// newProgress returns a function that draws a bar on standard error once a run has lasted long enough to need one,
// and clears it at the end. It returns nil if standard error is no terminal.
func newProgress(cmd *cobra.Command) func(done, total int) {
	return newProgressOf(cmd, "rows", progressbar.OptionShowCount())
}

// newProgressOf is newProgress for a bar with this title.
func newProgressOf(cmd *cobra.Command, title string, options ...progressbar.Option) func(done, total int) {
	if !isTerminal(cmd.ErrOrStderr()) {
		return nil
	}
	const patience = 500 * time.Millisecond
	var bar *progressbar.ProgressBar
	start := time.Now()
	return func(done, total int) {
		if bar == nil && done < total && time.Since(start) > patience {
			bar = progressbar.NewOptions(total, append(options, progressbar.OptionSetWriter(cmd.ErrOrStderr()),
				progressbar.OptionSetDescription(title), progressbar.OptionClearOnFinish(), progressbar.OptionThrottle(patience/5))...)
		}
		if bar != nil {
			_ = bar.Set(done) // a bar that cannot be drawn is no reason to stop
		}
	}
}
