package cli

import (
	"bufio"
	"io"
	"net/http"
	"os/exec"
	"strings"
	"testing"
)

func TestServe(t *testing.T) {
	server := exec.CommandContext(t.Context(), "morphe", "serve", "english", "--addr", ":0")
	stdout, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() }) // it is killed when the test ends
	line, err := bufio.NewReader(stdout).ReadString('\n')
	address := strings.TrimSpace(line)
	if err != nil || !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatalf("it printed %q, %v", line, err)
	}

	response, err := http.Get(address + "api/paradigm?lemma=write")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, err := io.ReadAll(response.Body); err != nil || !strings.Contains(string(body), `"forms":["written"]`) {
		t.Errorf("it answered %s, %v", body, err)
	}

	taken := strings.Trim(strings.TrimPrefix(address, "http:"), "/")
	message, err := exec.CommandContext(t.Context(), "morphe", "serve", "english", "--addr", taken).CombinedOutput()
	if err == nil || !strings.Contains(string(message), "is in use") {
		t.Errorf("a second server on the port said %s, %v", message, err)
	}
}
