package handout

import (
	"context"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

func openBrowser(t *testing.T) context.Context {
	program, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("no chromium on PATH, so the page is not opened in a browser")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(program), chromedp.DisableGPU, chromedp.Flag("no-sandbox", os.Geteuid() == 0))...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return ctx
}

// visit uses the page as students do, and returns what they see. It catches the calendar before it is saved.
const visit = `(() => {
	const byId = id => document.getElementById(id), seen = [];
	for (const typed of ["7", "nobody", "</script>", " S9 "]) {
		byId("id").value = typed;
		byId("id").dispatchEvent(new Event("input"));
		const cells = [...document.querySelectorAll("#found b, #found .room")].map(cell => cell.textContent);
		seen.push([byId("status").textContent, ...cells].join("|"));
	}
	window.Blob = function (lines) { seen.push(lines.join("")); };
	URL.createObjectURL = () => "#";
	HTMLAnchorElement.prototype.click = () => {};
	byId("calendar").click();
	location.hash = "#rooms";
	seen.push("views " + [byId("days"), byId("rooms")].map(view => view.checkVisibility()));
	seen.push("too wide " + (document.documentElement.scrollWidth > document.documentElement.clientWidth));
	return seen;
})()`

func TestLookupOnAPhone(t *testing.T) {
	ctx := openBrowser(t)
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(saved(t, awkward(), "html"))}
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(360, 800), chromedp.Navigate(address.String())); err != nil {
		t.Fatal(err)
	}
	seen, err := chromedp.Run(ctx, chromedp.Evaluate[[]string](visit))
	if err != nil || len(seen) != 7 {
		t.Fatal(seen, err)
	}
	own := seen[4]
	want := []string{`007 has 1 exam|007|a,b;c"`, "No student has this id. Type the whole of it.", "</script> has 1 exam|=1+1|@Зал",
		`s9 has 2 exams|<b>|a,b;c"|=1+1|@Зал`, own, "views false,true", "too wide false"}
	if !slices.Equal(seen, want) {
		t.Errorf("got %q, want %q", seen, want)
	}
	// But for its stamp and the one room, the student's calendar is part of the whole.
	whole := written(t, awkward(), "ics")
	for line := range strings.Lines(own) {
		name, _, _ := strings.Cut(line, ":")
		if !slices.Contains([]string{"DTSTAMP", "SEQUENCE", "LOCATION"}, name) && !strings.Contains(whole, line) {
			t.Errorf("only the student's calendar has %q", line)
		}
	}
	if strings.Count(own, "BEGIN:VEVENT\r\n") != 2 {
		t.Error(own)
	}
}
