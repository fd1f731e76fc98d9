package workbench

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// patience is how long a test waits for the page before it gives up, even on a busy machine.
const patience = 30 * time.Second

// startChromium starts a headless browser with a fresh profile, or skips the test if there is none.
func startChromium(t *testing.T) context.Context {
	t.Helper()
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, _ = exec.LookPath(name); path != "" {
			break
		}
	}
	if path == "" {
		t.Skip("the browser tests need Chromium, which is not on PATH")
	}
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(path), chromedp.Flag("no-sandbox", os.Getuid() == 0)}
	for _, flag := range strings.Fields("headless disable-gpu disable-quic no-first-run disable-background-networking " +
		"disable-component-update disable-sync disable-dev-shm-usage") {
		options = append(options, chromedp.Flag(flag, true))
	}
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopAllocator)
	browser, stopBrowser := chromedp.NewContext(allocator)
	t.Cleanup(stopBrowser)
	if err := chromedp.Do(browser); err != nil {
		t.Fatalf("starting %s: %v", path, err)
	}
	return browser
}

// A tab shows a site, and fails its test if the page throws or breaks its security policy.
type tab struct {
	*site
	browser context.Context
}

func openTab(browser context.Context, s *site, fragment string) *tab {
	s.t.Helper()
	ctx, stop := context.WithCancel(browser)
	b, done := &tab{s, browser}, make(chan struct{})
	messages := chromedp.Console(ctx)
	go func() {
		defer close(done)
		for message, err := range messages {
			// A refused request is logged as an error of the network.
			if err == nil && message.Source != "network" && (message.Type == chromedp.ConsoleError || message.Type == chromedp.ConsoleException) {
				s.t.Errorf("in the console: %s", message.Text)
			}
		}
	}()
	s.t.Cleanup(func() {
		b.do(chromedp.Navigate("about:blank"))
		stop()
		<-done
	})
	b.do(chromedp.EmulateViewport(1440, 900), chromedp.Navigate(s.url+"/#"+fragment))
	b.await(`document.querySelector("#status").textContent !== ""`)
	return b
}

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, stop := context.WithTimeout(b.browser, patience)
	defer stop()
	if err := chromedp.Do(ctx, actions...); err != nil {
		b.t.Fatal(err)
	}
}

// value waits until an expression has the wanted value, as a string.
func (b *tab) value(expression, want string) {
	b.t.Helper()
	var got string
	var err error
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if got, err = chromedp.Run(b.browser, chromedp.Evaluate[string]("String("+expression+")")); err == nil && got == want {
			return
		}
	}
	b.t.Fatalf("%s\n got %q (%v)\nwant %q", expression, got, err, want)
}

func (b *tab) await(condition string) {
	b.t.Helper()
	b.value(condition, "true")
}

// shows waits until the visible elements that a selector matches have these texts, with "|" between.
func (b *tab) shows(selector, want string) {
	b.t.Helper()
	b.value(fmt.Sprintf(`[...document.querySelectorAll(%q)].filter((e) => e.checkVisibility()).map((e) => e.textContent.trim()).join("|")`, selector), want)
}

// says waits until an element's visible text has a part.
func (b *tab) says(selector, part string) {
	b.t.Helper()
	b.value(fmt.Sprintf(`((text) => text.includes(%q) || text)(document.querySelector(%q).innerText)`, part, selector), "true")
}

// settle waits until no answer is on its way, so that nothing moves from under the pointer.
func (b *tab) settle() {
	b.t.Helper()
	b.await(`!document.querySelector("[aria-busy]")`)
}

func (b *tab) click(selector string) {
	b.t.Helper()
	b.settle()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

func (b *tab) press(keys ...string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(strings.Join(keys, "")))
}

func (b *tab) typeInto(selector, keys string) {
	b.t.Helper()
	b.do(chromedp.SendKeys(chromedp.CSS(selector), keys))
}
