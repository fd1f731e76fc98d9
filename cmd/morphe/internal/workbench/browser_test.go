package workbench

import (
	"context"
	"net/url"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

const (
	forms    = "#paradigm .form"
	headword = "#detail h2"
	focused  = "document.activeElement.textContent"
	rows     = "#tree b"
)

func TestInBrowser(t *testing.T) {
	browser := startChromium(t)
	for name, test := range map[string]func(context.Context, *testing.T){
		"paradigm and menus": testParadigm, "right to left": testRightToLeft, "derivation": testDerivation,
		"hierarchy": testHierarchy, "readings": testReadings, "saving": testSaving, "address bar": testAddressBar,
		"keyboard": testKeyboard, "narrow and dark": testNarrowAndDark, "markup": testMarkup,
		"nested requests": testNested,
	} {
		t.Run(name, func(t *testing.T) { test(browser, t) })
	}
}

func testParadigm(browser context.Context, t *testing.T) {
	b := openTab(browser, serveToy(t), "")
	b.shows("#suggestions a", "kal|kalm|ber")
	b.typeInto("#lemma", "kal")
	b.shows(forms, "kalum|kalitum|kales|kalest|kalites|kalitest|kalen|kaliten|kalen|kaliten")
	b.shows("#paradigm th", "present|past|singular|1|2|plural|1|2")

	b.shows("#menus button", "Narrow|Clitics|Lexical features")
	for _, group := range []string{"cell", "clitic", "lexical"} {
		b.click(`[aria-controls="menus-` + group + `"]`)
	}
	b.shows("#menus-clitic span", "conjunction")
	b.value(`document.querySelector('[name="class"]').selectedOptions[0].text`, "weak (default)")
	b.typeInto(`[name="person"]`, "1")
	b.typeInto(`[name="conjunction"]`, "a")
	b.typeInto(`[name="class"]`, "s")
	b.shows(forms, "kalumque|kolumque|kalenque|kolenque")
	b.typeInto(`[name="past-stem"]`, "gan"+kb.Enter)
	b.click(`[aria-label="Remove conjunction=and"]`)
	b.shows(forms, "kalum|gonum|kalen|gonen")
}

func testRightToLeft(browser context.Context, t *testing.T) {
	s := serveProject(t, Project{
		Files: text.Files{FS: descriptions.FS}, Path: "arabic",
		Compile: func() (*mfh.Description, error) { return mfh.LoadFS(descriptions.FS, "arabic") },
	})
	b := openTab(browser, s, "features=V;3;IND;ACT&lemma="+url.QueryEscape("كَتَبَ"))
	b.shows(".tables > :first-child tbody tr:first-child .form", "كَتَبَ|يَكْتُبُ")
	b.await(`((row) => row.querySelector("th").offsetLeft > row.querySelector("td").offsetLeft)(document.querySelector(".grid tbody tr"))`)
	b.await(`parseFloat(getComputedStyle(document.querySelector(".form .word")).fontSize) >= 24`)
}

func testDerivation(browser context.Context, t *testing.T) {
	b := openTab(browser, serveToy(t), "lemma=ber")
	b.click(`[data-form="tulitest"]`)
	b.shows(headword, "tulitest")
	b.shows(forms+"[aria-current]", "tulitest")
	b.shows("#tree .lit b", "*|past|persons|thou")
	b.shows(".steps b", "base form|allomorph past-stem|tense|ending")
	b.shows(".outcome .word", "ber|tul|tulit|tulitest")
	b.shows(".outcome mark", "tul|it|est")
	b.says(".steps li:nth-child(3)", "inherited from past")
	b.shows(".steps li:nth-child(3) .here", `("" (+s "it"))) ; <b>kalit</b>`)
	b.click("#show-idle")
	b.says(".steps .idle", "no conjunction")

	b.click(".variants a")
	b.shows(headword, "tulites")
	b.click(".findings .at")
	b.shows("dialog .chip", "lemma: ber|past-stem: tul")
	b.press(kb.Escape)
	b.shows("dialog", "")
	b.shows(headword, "tulites")
}

func testNested(browser context.Context, t *testing.T) {
	s := serveToy(t)
	s.edit("main.morph", "(morph-rule * :name conjunction", `(morph-rule * :name phrase :first ("^(.+)-" (inflect *1*)))
(morph-rule * :name conjunction`)
	b := openTab(browser, s, "lemma=kal-ab&cell="+url.QueryEscape("1;SG;PRS"))
	b.shows(headword, "kalum-ab")
	b.shows(".nested > summary", "inflects kal → kalum")
	b.click(".nested > summary")
	b.await(`document.querySelector(".nested .steps .ran").checkVisibility()`)
	b.says(".nested .findings", "lexicon")
}

func testHierarchy(browser context.Context, t *testing.T) {
	b := openTab(browser, serveToy(t), "")
	b.shows(rows, "*|present|past")
	b.click(`[data-path="* past"] .twist`)
	b.click(`[data-path="* past persons"] .twist`)
	b.shows(rows, "*|present|past|persons|i|thou|we|you")
	b.click(`[data-path="* past persons you"] b`)
	b.shows(headword, "you")
	b.shows(".steps b", "allomorph past-stem|tense|ending|conjunction")
	b.shows(".origin a", "past|past|we|*")
	b.says(".steps li:nth-child(3)", "by equivalence with we")

	b.click(".steps li:nth-child(3) .origin a")
	b.shows(headword, "we")
	b.says("#detail", "you by equivalence")
	b.shows(`#tree [aria-selected="true"] b`, "we")
	b.click("#fold")
	b.shows(rows, "*|present|past")
}

func testReadings(browser context.Context, t *testing.T) {
	b := openTab(browser, serveToy(t), "")
	b.click(".to-readings")
	b.typeInto("#text", "Tulitum, kalenque xyz.")
	b.shows(".reading h2", "Tulitum|kalenque|xyz")
	b.shows(".reading tr:not(.guess) .tags", "1;SG;PST|1;PL;PRS;conjunction=and|2;PL;PRS;conjunction=and")
	b.says(".reading:last-child", "No reading")
	b.says(".reading .guess", "guess")
	b.click(`#readings [data-form="kalenque"]`)
	b.shows(".outcome .word", "kal|kalen|kalenque")
	b.click(".reading:nth-child(2) .lemma")
	b.shows(forms+"[aria-current]", "kalenque")
}

func testSaving(browser context.Context, t *testing.T) {
	b := openTab(browser, serveToy(t), "lemma=kal&features=1;SG")
	b.shows("#status", "Compiled; 3 passed, 0 failed")
	b.edit("verbs.morph", `"it"`, `"ed"`)
	b.shows(".changed", "kaledum")
	b.shows("#changes :is(del, ins)", "kalitum|kaledum")
	b.shows("#tests summary", "2 failing tests, 2 since the last save")
	b.shows("#tests .new .wrong", "kaledum|tuleden")

	b.edit("verbs.morph", "(morph-equivalence we", "(morph-equivalence wee")
	b.says("#diagnostics", "verbs.morph:18:")
	b.says("#diagnostics", "the last good description is still in use")
	b.typeInto("#lemma", "t")
	b.shows(forms, "kaltum|kaltedum")

	b.edit("verbs.morph", `"ed"`, `"it"`)
	b.edit("verbs.morph", "wee", "we")
	b.shows("#status", "Compiled; 3 passed, 0 failed")
	b.shows("#diagnostics *, #tests *", "")
	b.shows(".changed", "kaltitum")
}

func testAddressBar(browser context.Context, t *testing.T) {
	b := openTab(browser, serveToy(t), "features=PST")
	b.typeInto("#lemma", "kalm"+kb.Enter)
	b.click(`[data-form="kolmum"]`)
	b.value("location.hash", "#lemma=kalm&features=PST&cell=1%3BSG%3BPST&form=kolmum")
	b.do(chromedp.Reload())
	b.shows(headword, "kolmum")
	b.value(`document.querySelector("#lemma").value`, "kalm")
	b.value("history.back()", "undefined")
	b.shows(headword, "")
	b.says("#paradigm", "kolmum")

	b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(b.url+"/#node=thou"))
	b.shows(headword, "thou")
	b.shows(`#tree [aria-selected="true"] b`, "thou")
}

func testKeyboard(browser context.Context, t *testing.T) {
	b := openTab(browser, serveToy(t), "")
	// As from a real keyboard, the key and its text are one event, which the page can cancel.
	slash := input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyDown, Key: "/", Text: "/"}
	if _, err := chromedp.Call(browser, input.DispatchKeyEvent, slash); err != nil {
		t.Fatal(err)
	}
	b.press("ber", kb.Enter)
	b.says("#paradigm", "tulitum")
	b.settle()
	b.press(kb.Tab, kb.Tab, kb.Tab, kb.Tab, kb.Tab) // three menus, the lexicon's row, the table
	b.value(focused, "berum")
	b.press(kb.ArrowRight, kb.ArrowDown, kb.ArrowDown, kb.Enter)
	b.shows(headword, "tulitest")
	b.press(kb.Escape)
	b.shows(headword, "")

	b.press(kb.Tab, kb.Tab) // Fold all, the tree
	b.press(kb.ArrowDown, kb.ArrowRight, kb.ArrowRight, kb.Enter)
	b.shows(headword, "persons")
	b.press(kb.ArrowLeft, kb.ArrowLeft)
	b.shows(rows, "*|present|past")
}

func testNarrowAndDark(browser context.Context, t *testing.T) {
	b := openTab(browser, serveToy(t), "lemma=kal")
	b.do(chromedp.EmulateViewport(360, 700))
	b.click(`[data-form="kalitum"]`)
	b.shows(headword, "kalitum")
	b.await(`((box) => box.top > 0 && box.bottom < innerHeight)(document.querySelector("#detail h2").getBoundingClientRect())`)
	b.await(`["html", "main", "#detail"].map((s) => document.querySelector(s)).every((e) => e.scrollWidth <= e.clientWidth)`)
	b.shows(rows, "")
	b.click(".to-hierarchy")
	b.shows("#tree .lit b", "*|past|persons|i")

	for scheme, isDark := range map[string]string{"light": "false", "dark": "true"} {
		media := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}}
		if _, err := chromedp.Call(browser, emulation.SetEmulatedMedia, media); err != nil {
			t.Fatal(err)
		}
		b.value(`((red) => red("backgroundColor") < red("color"))((name) => parseInt(getComputedStyle(document.body)[name].slice(4)))`, isDark)
	}
}

func testMarkup(browser context.Context, t *testing.T) {
	const markup = `<img src=x onerror="document.title='ran'">`
	b := openTab(browser, serveToy(t), "features=1;SG;PRS")
	b.typeInto("#lemma", markup+kb.Enter)
	b.shows(forms, markup+"um")
	b.click(forms)
	b.shows(headword, markup+"um")
	b.value(`document.images.length`, "0")
	b.value(`document.title`, markup+" · toy · morphe")
	b.await(`performance.getEntriesByType("resource").every((entry) => entry.name.startsWith(location.origin + "/"))`)
}
