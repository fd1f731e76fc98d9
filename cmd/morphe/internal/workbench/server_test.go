package workbench

import (
	"encoding/json"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/imorphe/morphe/mfh"
)

// A site is a server on loopback, for a project that a test may edit.
type site struct {
	t      *testing.T
	url    string
	folder string
}

func serveProject(t *testing.T, project Project) *site {
	t.Helper()
	server := httptest.NewUnstartedServer(nil)
	server.Config = NewServer(project, server.Listener.Addr().(*net.TCPAddr), "127.0.0.1")
	server.Start()
	t.Cleanup(server.Close)
	return &site{t, server.URL, project.Path}
}

func toyProject(t *testing.T) Project {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "toy")
	if err := os.CopyFS(folder, os.DirFS("testdata/toy")); err != nil {
		t.Fatal(err)
	}
	return Project{Path: folder, Compile: func() (*mfh.Description, error) { return mfh.Load(folder) }}
}

func serveToy(t *testing.T) *site { return serveProject(t, toyProject(t)) }

// save writes a file as many editors do: beside it, then over it.
func (s *site) save(name, content string) {
	s.t.Helper()
	draft := filepath.Join(s.folder, ".draft")
	if err := os.WriteFile(draft, []byte(content), 0o644); err != nil {
		s.t.Fatal(err)
	}
	if err := os.Rename(draft, filepath.Join(s.folder, name)); err != nil {
		s.t.Fatal(err)
	}
}

func (s *site) edit(name, old, replacement string) {
	s.t.Helper()
	content, err := os.ReadFile(filepath.Join(s.folder, name))
	if err != nil || !strings.Contains(string(content), old) {
		s.t.Fatalf("%s has no %q: %v", name, old, err)
	}
	s.save(name, strings.Replace(string(content), old, replacement, 1))
}

func (s *site) send(request *http.Request) (int, http.Header, string) {
	s.t.Helper()
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		s.t.Fatal(err)
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		s.t.Fatal(err)
	}
	return response.StatusCode, response.Header, string(body)
}

func (s *site) request(path string) *http.Request {
	s.t.Helper()
	request, err := http.NewRequest(http.MethodGet, s.url+path, nil)
	if err != nil {
		s.t.Fatal(err)
	}
	return request
}

// expect checks a status, and that the body has each of some texts, or lacks those that start with "!".
func (s *site) expect(path string, wantStatus int, texts ...string) string {
	s.t.Helper()
	status, _, body := s.send(s.request(path))
	if status != wantStatus {
		s.t.Errorf("%s: status %d, want %d: %s", path, status, wantStatus, body)
	}
	for _, text := range texts {
		if text, lacks := strings.CutPrefix(text, "!"); strings.Contains(body, text) == lacks {
			s.t.Errorf("%s: has %s: %v, want %v, in\n%s", path, text, lacks, !lacks, body)
		}
	}
	return body
}

// awaitIndex asks until the analyser is ready. The server does the waiting between tries.
func (s *site) awaitIndex() {
	s.t.Helper()
	for range 100 {
		if strings.Contains(s.expect("/api/analyze", 200), `"ready":true`) {
			return
		}
	}
	s.t.Fatal("the lexicon is never indexed")
}

func TestOneIndexIsBuiltAtATime(t *testing.T) {
	d, err := toyProject(t).Compile()
	if err != nil {
		t.Fatal(err)
	}
	earlier := &indexing{finished: make(chan struct{})}
	x := &indexer{latest: earlier}
	if analyzer, _, err := x.analyzerOf(d, 0); analyzer != nil || err != nil || x.latest != earlier {
		t.Fatalf("while another index is built, got %v, %v", analyzer, err)
	}
	close(earlier.finished)
	if analyzer, _, err := x.analyzerOf(d, patience); err != nil || analyzer == nil || !isListed(analyzer.Analyze("berum")) {
		t.Errorf("afterwards, got %v, %v", analyzer, err)
	}
}

func TestEndpoints(t *testing.T) {
	s := serveToy(t)
	s.expect("/api/status", 200, `"compiled":true`, `"diagnostics":[]`)
	s.expect("/api/tests", 200, `"passed":3,"failed":0`)
	s.expect("/api/description", 200,
		`{"name":"tense","group":"cell","values":["present","past"]}`, `{"name":"conjunction","group":"clitic"`,
		`{"name":"past-stem","group":"lexical","values":[]}`, `"sources":[{"node":"we","kind":"equivalence"}]`)
	s.expect("/api/lemmas?prefix=ka", 200, `["kal","kalm"]`)
	s.expect("/api/paradigm?lemma=ber&features=PST", 200, `"forms":["tulites","tulitest"]`, `"changes":[]`, "!berum")
	s.expect("/api/paradigm?lemma=ber&features=PSX", 400, "did you mean PST?")
	s.expect("/api/paradigm", 400, "the lemma is empty")
	s.expect("/api/paradigm?lemma="+strings.Repeat("a", 1025), 400, "longer than the limit")
	s.expect("/api/paradigm?lemma=%zz", 400, "invalid URL escape")
	s.expect("/api/explain?lemma=kal&features=2%3BSG%3BPST", 200, `"status":"ok"`, `"form":"kalitest"`, `(morph-rule past :name tense`)
	s.expect("/api/explain?lemma=kal&features=PST", 200, `"status":"error"`, `"reason":"person is missing, number is missing"`)
	s.expect("/api/node?name=you", 200, `"path":["present","persons","you"]`, `"path":["past","persons","you"]`)
	s.expect("/api/node?name=you&via=past+persons+you", 200, "inherited from past", `!"present"`)
	s.awaitIndex()
	s.expect("/api/analyze?text=%C2%A1Kalum+-+x", 200,
		`[{"word":"Kalum","readings":[{"lemma":"kal","features":"1;SG;PRS","form":"kalum","guess":false}`, `{"word":"x","readings":[],`)
	s.expect("/api/analyze?text=sorum", 200, `{"lemma":"sor","features":"1;SG;PRS","form":"sorum","guess":true}`)
	s.expect("/api/analyze?text="+strings.Repeat("a+", maxWords+1), 400, "past the limit of 100")
	s.expect("/api/node?name=yuo", 404, "did you mean you?")
}

func TestFormWithASpaceIsOneWord(t *testing.T) {
	s := serveToy(t)
	s.awaitIndex()
	s.edit("main.morph", `(+s "que")`, `(+p "et ")`)
	s.awaitIndex()
	s.expect("/api/analyze?text=et+kalum+berum", 200, `"word":"et kalum"`, "conjunction=and", `"word":"berum"`)
}

func TestOnlySourcesAreServed(t *testing.T) {
	s := serveToy(t)
	s.save("notes.txt", "private")
	sourceOf := func(name string) string { return "/api/source?line=1&file=" + url.QueryEscape(name) }
	s.expect(sourceOf(filepath.Join(s.folder, "verbs.morph")), 200, "morph-form present")
	s.expect(sourceOf(filepath.Join(s.folder, "lexicon.tsv")), 200, `"header":"lemma`)
	s.expect("/api/source?line=0&file="+url.QueryEscape(filepath.Join(s.folder, "verbs.morph")), 400, "line takes a number")
	for _, path := range []string{
		sourceOf(filepath.Join(s.folder, "notes.txt")), sourceOf(s.folder + "/tests/../notes.txt"), sourceOf("server.go"),
		"/notes.txt", "/server.go", "/api/nothing",
	} {
		s.expect(path, 404, "!private")
	}
}

func TestGuards(t *testing.T) {
	s := serveToy(t)
	for name, c := range map[string]struct {
		change func(*http.Request)
		status int
	}{
		"nothing":      {func(*http.Request) {}, 200},
		"another host": {func(r *http.Request) { r.Host = "morphe.invalid:" + r.URL.Port() }, 421},
		"a method":     {func(r *http.Request) { r.Method = http.MethodPost }, 405},
		"a body":       {func(r *http.Request) { r.Body, r.ContentLength = io.NopCloser(strings.NewReader("x")), 1 }, 413},
		"a long query": {func(r *http.Request) { r.URL.RawQuery = strings.Repeat("x", maxQueryBytes+1) }, 414},
		"another site": {func(r *http.Request) { r.Header.Set("Sec-Fetch-Site", "cross-site") }, 403},
	} {
		request := s.request("/api/status")
		c.change(request)
		status, header, _ := s.send(request)
		if policy := header.Get("Content-Security-Policy"); status != c.status || !strings.HasPrefix(policy, "default-src 'none'; script-src 'self';") {
			t.Errorf("%s: status %d, want %d; policy %q", name, status, c.status, policy)
		}
	}
}

func TestIsOwnHost(t *testing.T) {
	loopback, everywhere := &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: 8080}, &net.TCPAddr{IP: net.IPv6zero, Port: 80}
	for _, c := range []struct {
		host    string
		address *net.TCPAddr
		want    bool
	}{
		{"127.0.0.1:8080", loopback, true},
		{"LOCALHOST:8080", loopback, true},
		{"bench.test:8080", loopback, true},
		{"127.0.0.1:8081", loopback, false},
		{"127.0.0.1", loopback, false},
		{"127.0.0.2:8080", loopback, false},
		{"localhost.invalid:8080", loopback, false},
		{"", everywhere, false},
		{"127.0.0.2", everywhere, true},
		{"[::1]", everywhere, true},
		{"morphe.invalid", everywhere, false},
	} {
		if got := isOwnHost(c.host, c.address, "bench.test"); got != c.want {
			t.Errorf("isOwnHost(%q, %v) = %v", c.host, c.address, got)
		}
	}
}

func TestSlowAnswerIsCutOff(t *testing.T) {
	project, release := toyProject(t), make(chan struct{})
	defer close(release)
	project.Compile = func() (*mfh.Description, error) {
		<-release
		return nil, os.ErrDeadlineExceeded
	}
	recorder := httptest.NewRecorder()
	routes(&watcher{project: project}, time.Millisecond).ServeHTTP(recorder, httptest.NewRequest(http.MethodGet, "/api/status", nil))
	var refusal struct{ Error string }
	if err := json.Unmarshal(recorder.Body.Bytes(), &refusal); err != nil || recorder.Code != 503 || !strings.Contains(refusal.Error, "limit") {
		t.Errorf("got %d %s", recorder.Code, recorder.Body)
	}
}
