package testassignment

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/readertest"
	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

func TestEachStudentGetsOneSeat(t *testing.T) {
	h, list := readertest.Default(t, Problem), save(t, "")
	rapid.Check(t, func(r *rapid.T) {
		name := rapid.SampledFrom([]string{"Ann Lee", "<b>", "=1+1", "007", `"a,b;c"""`, "王芳", "Zoë Øst"})
		names := append(rapid.SliceOfN(name, 0, 7).Draw(r, "names"), "Fixed Fred")
		if err := os.WriteFile(list, []byte("Name\n"+strings.Join(names, "\n")), 0o600); err != nil {
			r.Fatal(err)
		}
		in := loadText(t, ",Front\nx,x,,x,x\nx,Fred,,x,x\n", targets.Options{"class-list": list})
		got, err := targets.Replay(t.Context(), in, h, targets.Limit{Work: 100_000}, rapid.Uint64().Draw(r, "seed"))
		if err != nil || !got.Feasible || len(in.class.students) != len(names) || in.empty != 8-len(names) {
			r.Fatalf("%+v, %v, with the notes %q", got.Verdict, err, in.notes)
		}
		readertest.ReadsBack(t, in, got.Solution, in.parseSolution, "csv", "tsv")
		var page strings.Builder
		if err := in.WriteSolution(&page, "html", got.Solution); err != nil || strings.Contains(page.String(), "<b>") {
			r.Fatalf("%v in %s", err, &page)
		}
		seated := got.Solution.(seatedClass)
		for i, s := range in.class.students {
			desk := slices.Index(seated.sitters, i)
			row := fmt.Sprintf("<bdi>%s</bdi></td><td>R%dS%d</td><td>%s<", html.EscapeString(s.Name), desk/4+1, desk%4+1, floor.Letters(seated.Vector[desk]))
			if strings.Count(page.String(), row) != 1 || s.Name == "Fixed Fred" && desk != 5 {
				r.Fatalf("the page has not one row %s", row)
			}
		}
	})
}

func TestTheSeedDrawsTheSeats(t *testing.T) {
	in := loadText(t, "x,x,x,x\nx,x,x,x", targets.Options{"class-list": save(t, "Al\nBo\nCy\nDi\nEd\nFay\nGus\nHal")})
	sitters := func(seed uint64, work int64) []int {
		got, err := targets.Replay(t.Context(), in, readertest.Default(t, Problem), targets.Limit{Work: work}, seed)
		if err != nil {
			t.Fatal(err)
		}
		return got.Solution.(seatedClass).sitters
	}
	if first := sitters(1, 1e5); !reflect.DeepEqual(first, sitters(1, 1e6)) || reflect.DeepEqual(first, sitters(2, 1e5)) {
		t.Errorf("seed 1 gives %v and %v, and seed 2 %v", first, sitters(1, 1e6), sitters(2, 1e5))
	}
}

func TestAnEditedPlanIsJudged(t *testing.T) {
	in := loadText(t, "x,x,x", targets.Options{"class-list": save(t, "Ann\nBob")})
	for text, want := range map[string]string{
		"Bob,1,A/,2,/Ann,3,B":  "[]",
		"Ann,1,A/,2,/Ann,3,B":  `["Ann" has R1S1 and R1S3; expected one "Bob" has no seat; expected one]`,
		"Ann,1,A/Bob,2,/,3,B":  `["Bob" has no test seat R1S3 has a test, but no student]`,
		"Ann,1,A/,2,/Bobb,3,B": `f:4: "Bobb" is not in the class list; did you mean "Bob"?`,
	} {
		s, err := in.parseSolution("f", "name,number,test\n"+strings.ReplaceAll(text, "/", "\n"))
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(in.Check(s).Violations)
		}
		if got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestTheSheetsOfAWorkbook(t *testing.T) {
	const room, class = "/Maths test/,Board/1,2,,3/4,5,,6", "/Ann,Lee/Bo,Chen/Cy,Day"
	for _, c := range []struct {
		sheets       []string
		chosen, want string
	}{
		{[]string{"Sheet1" + class, "Sheet2" + room}, "", "6 desks, 3 empty, 2 tests"},
		{[]string{"Class 7b" + room + "//Number of tests,3", "Pupils" + class, "Notes/Bring pens"}, "", "6 desks, 3 empty, 3 tests"},
		{[]string{"Room/A1,A2/B1,B2", "7b/Versions: 4/Name/Ann"}, "", "4 desks, 3 empty, 4 tests"},
		{[]string{"Sheet1" + room}, "", "6 desks, 0 empty, 2 tests"},
		{[]string{"Room 1" + room, "Room 2/x,x/x,x", "Class" + class}, "#Room 2", "4 desks, 1 empty, 2 tests"},
		{[]string{"Room 1" + room, "Room 2/x,x/x,x"}, "", "several sheets could be the room"},
		{[]string{"Room" + room, "7a/Name/Al", "7b/Name/Bo"}, "", "several sheets could be the class list"},
		{[]string{"Room/x,x", "Class" + class}, "", "the 3 students of the class do not fit: the room has 2 desks"},
		{[]string{"Class/Name/Ann/Bo"}, "", "no sheet is a floor plan"},
	} {
		in, err := readInstance(readertest.SaveWorkbook(t, c.sheets...)+c.chosen, nil)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("%d desks, %d empty, %d tests", in.desks(), in.empty, in.choices()-1)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.sheets, got, c.want)
		}
	}
}

func TestAListBesideTheRoomCountsOnlyWhenAskedFor(t *testing.T) {
	room := save(t, "x,x,x")
	if err := os.WriteFile(filepath.Join(filepath.Dir(room), "Class list.csv"), []byte("Ann\nBo\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		o            targets.Options
		empty, files int
	}{
		{nil, 1, 2}, {targets.Options{"guess": "true", "tests": "3"}, 1, 2},
		{targets.Options{"tests": "3"}, 0, 1}, {targets.Options{"guess": "true", "students": "1"}, 2, 1},
	} {
		if in := readertest.Load(t, Problem, room, c.o).(*instance); in.empty != c.empty || len(in.Files()) != c.files {
			t.Errorf("%v leaves %d desks empty, and reads %q", c.o, in.empty, in.Files())
		}
	}
}

func TestTheVerdictCountsNeighbours(t *testing.T) {
	for plan, want := range map[string]string{
		"x,x,,x/x,x,,x":         "1 pair side by side, 2 one behind the other, and 1 diagonally",
		"x,,x,,x//x,,x,,x":      "2 pairs side by side, 2 one behind the other, and 2 diagonally",
		",x,x,,x/Board/,x,x,,x": "2 pairs side by side, 1 one behind the other",
	} {
		in, tests := loadText(t, strings.ReplaceAll(plan, "/", "\n"), targets.Options{"tests": "2"}), targets.Vector{1, 1, 1, 1, 2, 1}
		if got := in.Assess(tests, in.Check(tests))[0]; !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", plan, got, want)
		}
	}
}

func TestWorkbooksAreToldFromOthers(t *testing.T) {
	for sheets, want := range map[string]bool{
		"a/x,x/x,x": true, "a/Front/1,2/3,4": true, "a/1,2/3,4|b/Name/Ann": true, "a/1,2,5/2,3,7/1,3,4": false,
		"enrolments/student,exam/Ann,Art|rooms/room,seats/Stage,9|rules/Stage,a,b/c,d": false,
	} {
		if got := matches(readertest.SaveWorkbook(t, strings.Split(sheets, "|")...)); got != want {
			t.Errorf("%s is matched: %v", sheets, got)
		}
	}
	if !matches(save(t, "Front\n1,2,3\n4,5,6")) || matches(save(t, "1,2,3\n4,5,6")) {
		t.Error("numbered desks in CSV are not told by their front")
	}
}

func FuzzClassList(f *testing.F) {
	f.Add("Class 7b\nNo;Name;Vorname\n1;Lee;Ann\n2;Lee;Ann\n")
	f.Add("Ann,Lee\n=Bo,Chen\nTotal: 2\n")
	f.Fuzz(func(t *testing.T, text string) {
		list := save(t, text)
		in, err := parseInstance("f", "x,x,x\nx,x,x", targets.Options{"class-list": list})
		if readertest.Refused(t, err) {
			return
		}
		tests := make(targets.Vector, in.desks())
		for desk := range in.class.students {
			tests[desk] = 1
		}
		seated := seatedClass{tests, in.class.draw(tests, new(components.NewRand(1)))}
		readertest.ReadsBack(t, in, seated, in.parseSolution, "csv", "tsv")
	})
}
