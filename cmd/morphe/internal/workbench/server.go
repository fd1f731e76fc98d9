// Package workbench serves one page, on which a description's paradigms, derivations and hierarchy can be looked at
// while it is edited elsewhere, and the JSON interface behind that page. It only reads.
package workbench

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"
)

//go:embed page/*.html page/*.css page/*.js page/*.svg
var page embed.FS

// The bounds on a request.
const (
	maxQueryBytes  = 16 << 10
	maxHeaderBytes = 64 << 10
	maxConcurrent  = 4 // requests at once; the others wait
	timeLimit      = 20 * time.Second
)

const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

// NewServer returns a server for a project. It answers only requests for the address that it listens on, or for the
// host name by which the user asked for that address.
func NewServer(project Project, address *net.TCPAddr, hostName string) *http.Server {
	return &http.Server{
		Handler:           guard(routes(&watcher{project: project}, timeLimit), address, hostName),
		MaxHeaderBytes:    maxHeaderBytes,
		ReadHeaderTimeout: 5 * time.Second,
		ReadTimeout:       10 * time.Second,
		WriteTimeout:      2 * timeLimit,
		IdleTimeout:       time.Minute,
	}
}

// An endpoint answers a query from a build.
type endpoint func(*build, url.Values) (any, error)

// A statusError is an error with an HTTP status other than 400.
type statusError struct {
	error
	status int
}

func notFound(err error) error { return statusError{err, http.StatusNotFound} }

func routes(w *watcher, limit time.Duration) http.Handler {
	mux, semaphore := http.NewServeMux(), make(chan struct{}, maxConcurrent)
	files, _ := fs.Sub(page, "page") // the name is valid
	mux.Handle("GET /", http.FileServerFS(files))
	mux.Handle("GET /api/status", answer(w, status))
	for name, e := range map[string]endpoint{
		"description": description, "lemmas": lemmas, "paradigm": paradigm, "explain": explain,
		"node": node, "source": source, "analyze": (&indexer{model: w.project.Model}).analyze, "tests": tests,
	} {
		mux.Handle("GET /api/"+name, limitConcurrency(semaphore, answer(w, needsDescription(e))))
	}
	return http.TimeoutHandler(mux, limit, fmt.Sprintf(`{"error":"no answer within the limit of %v"}`, limit))
}

func needsDescription(e endpoint) endpoint {
	return func(b *build, query url.Values) (any, error) {
		if b.good == nil {
			return nil, statusError{errors.New("the description has not compiled yet; mend its errors and save"), http.StatusConflict}
		}
		return e(b, query)
	}
}

// limitConcurrency serves a request only while it holds a place in the semaphore. A handler goes on running after its
// request has timed out, so without this such handlers could pile up.
func limitConcurrency(semaphore chan struct{}, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case semaphore <- struct{}{}:
			defer func() { <-semaphore }()
			next.ServeHTTP(w, r)
		case <-r.Context().Done():
		}
	})
}

func answer(watcher *watcher, e endpoint) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if fault := recover(); fault != nil {
				writeError(w, http.StatusInternalServerError, fmt.Sprintf("internal error: %v; this is a bug in morphe", fault))
			}
		}()
		query, err := url.ParseQuery(r.URL.RawQuery)
		var result any
		if err == nil {
			result, err = e(watcher.current(), query)
		}
		if withStatus, ok := errors.AsType[statusError](err); ok {
			writeError(w, withStatus.status, err.Error())
		} else if err != nil {
			writeError(w, http.StatusBadRequest, err.Error())
		} else {
			writeJSON(w, http.StatusOK, result)
		}
	})
}

func writeError(w http.ResponseWriter, status int, message string) {
	writeJSON(w, status, map[string]string{"error": message})
}

func writeJSON(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(value) // it fails only if the client has gone
}

// guard rejects the requests that the page would never make, and sets the security headers.
func guard(next http.Handler, address *net.TCPAddr, hostName string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentSecurityPolicy)
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "no-referrer")
		header.Set("Cache-Control", "no-store")
		switch site := r.Header.Get("Sec-Fetch-Site"); {
		case !isOwnHost(r.Host, address, hostName):
			writeError(w, http.StatusMisdirectedRequest, "this server does not go by that host and port; use the address that it printed")
		case r.Method != http.MethodGet && r.Method != http.MethodHead:
			header.Set("Allow", "GET, HEAD")
			writeError(w, http.StatusMethodNotAllowed, "the workbench only reads; use GET")
		case r.ContentLength != 0:
			writeError(w, http.StatusRequestEntityTooLarge, "a request has no body")
		case len(r.URL.RawQuery) > maxQueryBytes:
			writeError(w, http.StatusRequestURITooLong, fmt.Sprintf("the query is longer than the limit of %d KiB", maxQueryBytes>>10))
		case strings.HasPrefix(r.URL.Path, "/api/") && (site == "cross-site" || site == "same-site"):
			writeError(w, http.StatusForbidden, "pages of other sites may not use this interface")
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// isOwnHost prevents DNS rebinding, in which another site's name is made to resolve to this address. That needs a
// name, so a server that listens on every interface can accept any IP address as its host.
func isOwnHost(host string, address *net.TCPAddr, hostName string) bool {
	name, port, err := net.SplitHostPort(host)
	if err != nil {
		name, port = strings.Trim(host, "[]"), "80"
	}
	ip, everywhere := net.ParseIP(name), address.IP.IsUnspecified()
	switch {
	case name == "" || port != fmt.Sprint(address.Port):
		return false
	case ip != nil:
		return everywhere || ip.Equal(address.IP)
	case strings.EqualFold(name, "localhost"):
		return everywhere || address.IP.IsLoopback()
	}
	return strings.EqualFold(name, hostName)
}
