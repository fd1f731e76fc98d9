package cli

import (
	"errors"
	"fmt"
	"net"
	"strconv"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/cmd/morphe/internal/workbench"
	"github.com/imorphe/morphe/mfh"
)

func newServe() *cobra.Command {
	l := loader{noCache: true} // the workbench shows the text of lexicons
	var address, modelFile string
	cmd := &cobra.Command{
		Use:   "serve DESC",
		Short: "Look at a description's paradigms and hierarchy in a browser",
		Long: `Serve the workbench: a page with a description's paradigms, derivations, hierarchy and readings.
When a file of the description is saved, the page shows the diagnostics, the tests that fail and the forms that changed.
The workbench writes nothing. End it with Ctrl-C.`,
		Example:           "  morphe serve arabic\n  morphe serve ./swahili --addr 127.0.0.1:9000",
		Args:              arguments(1, "DESC"),
		ValidArgsFunction: completeDescription,
		RunE:              func(cmd *cobra.Command, args []string) error { return serve(cmd, &l, args[0], address, modelFile) },
	}
	l.addFlags(cmd)
	cmd.Flags().StringVar(&address, "addr", "127.0.0.1:8080", "listen on `HOST:PORT`; without a host, on loopback; with port 0, on any free port")
	cmd.Flags().StringVar(&modelFile, "model", "", "choose each word's first reading by the model in `FILE` from morphe train")
	return cmd
}

func serve(cmd *cobra.Command, l *loader, desc, address, modelFile string) error {
	host, port, err := net.SplitHostPort(address)
	_, portErr := strconv.ParseUint(port, 10, 16)
	if err != nil || portErr != nil {
		return usagef("--addr takes HOST:PORT, such as 127.0.0.1:8080, not %q", address)
	}
	if host == "" {
		host = "127.0.0.1"
	}
	files, err := l.locate(desc)
	if err != nil {
		return err
	}
	model, err := readModel(modelFile)
	if err != nil {
		return err
	}
	// A description with errors is served all the same, since the page is where they get mended.
	_, err = l.load(cmd, desc)
	if _, isCompileError := errors.AsType[*mfh.CompileError](err); isCompileError {
		cmd.PrintErrln(err)
	} else if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(host, port))
	if errors.Is(err, syscall.EADDRINUSE) {
		return fmt.Errorf("%s is in use; choose another port with --addr, or any free one with --addr :0", address)
	} else if err != nil {
		return err
	}
	bound := listener.Addr().(*net.TCPAddr)
	if !bound.IP.IsLoopback() {
		cmd.PrintErrln("morphe: warning: this is no loopback address, so whoever can reach it can read the description")
	}
	project := workbench.Project{
		Files: files, Path: desc, Lexicons: l.lexicons, Model: model,
		Compile: func() (*mfh.Description, error) { return l.compile(desc) },
	}
	server := workbench.NewServer(project, bound, host)
	if bound.IP.IsUnspecified() {
		host = "localhost"
	}
	fmt.Fprintf(cmd.OutOrStdout(), "http://%s/\n", net.JoinHostPort(host, strconv.Itoa(bound.Port)))
	cmd.PrintErrln("Open that address in a browser. Ctrl-C ends the workbench.")
	return server.Serve(listener)
}
