package handout

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/readback"
)

func sitting(exam, session, room, students int) office.Sitting {
	return office.Sitting{Exam: exam, Session: session, Room: room, Students: students}
}

// awkward has names that a page, a spreadsheet or a calendar could take for its own syntax. The first exam is split.
func awkward() Timetable {
	at := func(day, hour int) time.Time { return time.Date(2027, 6, day, hour, 0, 0, 0, time.UTC) }
	return Timetable{
		Period: &office.Period{
			Title:    "June <i>",
			Students: []string{"s10", "s9", "</script>", "007", "S11"},
			Exams: []office.Exam{
				{Name: "<b>", Title: `a,b;c"\`, Minutes: 90, Students: []int32{0, 1, 4}},
				{Name: "=1+1", Title: strings.Repeat("数学", 30), Students: []int32{1, 2}},
				{Name: "007", Title: "</script><!--", Minutes: 60, Students: []int32{3}},
			},
			Sessions: []office.Session{{Start: at(1, 9), Minutes: 120}, {Start: at(1, 14), Minutes: 120}, {Start: at(2, 9), Minutes: 120}},
			Rooms:    []office.Room{{Name: `a,b;c"`, Seats: 2}, {Name: "@Зал", Seats: 2}},
		},
		Sittings: []office.Sitting{sitting(0, 0, 0, 2), sitting(0, 0, 1, 1), sitting(1, 1, 1, 2), sitting(2, 2, 0, 1)},
	}
}

func written(t *testing.T, timetable Timetable, format string) string {
	t.Helper()
	var out bytes.Buffer
	if err := timetable.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func saved(t *testing.T, timetable Timetable, format string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "timetable."+format)
	if err := os.WriteFile(path, []byte(written(t, timetable, format)), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTablesReadBack(t *testing.T) {
	want := awkward()
	for _, format := range []string{"json", "csv", "tsv", "txt", "xlsx"} {
		got, err := readback.Strict(want.Period, saved(t, want, format))
		if err != nil || !slices.Equal(got, want.Sittings) {
			t.Errorf("%s gives %v, %v", format, got, err)
		}
	}
}

func TestTheOrderOfSittingsChangesNoFile(t *testing.T) {
	reversed := awkward()
	slices.Reverse(reversed.Sittings)
	for _, format := range []string{"json", "csv", "xlsx", "ics", "html"} {
		if written(t, reversed, format) != written(t, awkward(), format) {
			t.Errorf("%s differs", format)
		}
	}
}

func TestCSVRunsNoFormula(t *testing.T) {
	if text := written(t, awkward(), "csv"); !strings.Contains(text, "\n'=1+1,2027-06-01,14:00,'@Зал,2,16:00,数学") {
		t.Error(text)
	}
}

func TestPageAndWorkbookSendAStudentToTheSameRoom(t *testing.T) {
	want := []string{`007 007 a,b;c"`, "</script> =1+1 @Зал", `s9 <b> a,b;c"`, "s9 =1+1 @Зал", `s10 <b> a,b;c"`, "S11 <b> @Зал"}

	book, err := textio.OpenWorkbook(saved(t, awkward(), "xlsx"))
	if err != nil {
		t.Fatal(err)
	}
	table, err := book.Table("by student")
	if err != nil {
		t.Fatal(err)
	}
	var inBook []string
	for _, row := range table.Rows[1:] {
		inBook = append(inBook, row.Cell(0)+" "+row.Cell(4)+" "+row.Cell(5))
	}

	_, rest, _ := strings.Cut(written(t, awkward(), "html"), `type="application/json">`)
	text, _, _ := strings.Cut(rest, "</script>")
	var data lookup
	if err := json.Unmarshal([]byte(text), &data); err != nil {
		t.Fatal(err)
	}
	var onPage []string
	for s, diary := range data.Diaries {
		for _, i := range diary {
			onPage = append(onPage, data.IDs[s]+" "+data.Sittings[i].Exam+" "+data.Sittings[i].Room)
		}
	}
	if !slices.Equal(inBook, want) || !slices.Equal(onPage, want) {
		t.Errorf("the workbook has %q and the page %q", inBook, onPage)
	}
}

func TestAPageWithoutLookupHasNoIDs(t *testing.T) {
	timetable := awkward()
	if page := written(t, timetable, "html"); !strings.Contains(page, "s9 to s10") || strings.Contains(page, "<i>") || strings.Contains(page, "<!--") {
		t.Error(page)
	}
	timetable.NoLookup = true
	if page := written(t, timetable, "html"); strings.Contains(page, "s10") || strings.Contains(page, "<script") {
		t.Error(page)
	}
}

func TestAPageShowsFaults(t *testing.T) {
	timetable := awkward()
	timetable.Sittings = timetable.Sittings[:3]
	if page := written(t, timetable, "html"); !strings.Contains(page, "<li>007 is not in the timetable</li>") {
		t.Error(page)
	}
}

func TestChanges(t *testing.T) {
	timetable := awkward()
	for want, earlier := range map[[3]string][]office.Sitting{
		{}: timetable.Sittings,
		{"Room changed from @Зал", "Moved from Wed 2 Jun 2027 at 09:00", "New"}: {sitting(0, 0, 1, 3), sitting(1, 2, 1, 2)},
		{"New", "Moved", "Room changed"}:                                        {sitting(1, readback.Gone, 1, 2), sitting(2, 2, readback.Gone, 1)},
	} {
		timetable.Earlier = earlier
		if got := timetable.changes(); !slices.Equal(got, want[:]) {
			t.Errorf("got %q, want %q", got, want)
		}
		if page := written(t, timetable, "html"); strings.Contains(page, "<mark>"+want[1]) != (want[1] != "") {
			t.Errorf("the page does not agree with %q", want)
		}
	}
}

func TestCalendarKeepsItsUIDsWhenExamsMove(t *testing.T) {
	uids := func(calendar string) map[string]bool {
		found := map[string]bool{}
		for line := range strings.Lines(calendar) {
			if strings.HasPrefix(line, "UID:") {
				found[line] = true
			}
		}
		return found
	}
	moved := awkward()
	moved.Sittings[3] = sitting(2, 1, 0, 1)
	before, after := written(t, awkward(), "ics"), written(t, moved, "ics")
	if len(uids(before)) != 3 || !reflect.DeepEqual(uids(before), uids(after)) {
		t.Errorf("%v became %v", uids(before), uids(after))
	}
	const first = `DTSTART:20270601T090000|DTEND:20270601T103000|SUMMARY:<b> a\,b\;c"\\|LOCATION:a\,b\;c"\, @Зал|`
	if !strings.Contains(before, strings.ReplaceAll(first, "|", "\r\n")) {
		t.Error(before)
	}
}

func TestFoldedLinesAreShortAndUnfold(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		line := escape(rapid.StringN(0, 200, -1).Draw(t, "text"))
		folded := fold(line)
		for part := range strings.SplitSeq(folded, "\r\n") {
			if len(part) > longestLine || !utf8.ValidString(part) || strings.ContainsAny(part, "\r\n") {
				t.Fatalf("a part is %q", part)
			}
		}
		if got := strings.ReplaceAll(folded, "\r\n ", ""); got != line+"\r\n" {
			t.Fatalf("it unfolds to %q", got)
		}
	})
}

func TestNamesHaveOneOrder(t *testing.T) {
	name := rapid.StringMatching(`[aAb019 é-]{0,5}`)
	rapid.Check(t, func(t *rapid.T) {
		names := rapid.SliceOf(name).Draw(t, "names")
		want := slices.SortedFunc(slices.Values(names), compareNames)
		got := slices.SortedFunc(slices.Values(rapid.Permutation(names).Draw(t, "shuffled")), compareNames)
		if fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
			t.Fatalf("%q and %q", got, want)
		}
	})
}
