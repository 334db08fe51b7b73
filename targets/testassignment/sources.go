package testassignment

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
	"github.com/gramrace/gramrace/targets/testassignment/internal/classlist"
	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

// This file finds the room, the class list and the number of tests among a teacher's sheets and files.

// The words in the names of sheets and files.
var (
	roomWords = sheet.Words(`room classroom hall plan floorplan layout seating seats desks Raum Klassenraum Saal Sitzplan Tische
		salle aula sala lokaal`)
	listWords = sheet.Words(`class classlist pupils students names roster register candidates Klasse Klassenliste Schüler Schülerliste Namen
		Namensliste Teilnehmer classe élèves étudiants noms clase alumnos estudiantes alunni studenti turma alunos klas leerlingen`)
	fillerWords = sheet.Words("list liste lista elenco of de des my")
	remarkWords = sheet.Words("notes note instructions readme help info settings options Hinweise Notizen Anleitung Einstellungen")
)

func hasWord(text string, among []string) bool {
	return slices.ContainsFunc(sheet.Words(text), func(word string) bool { return slices.Contains(among, word) })
}

// describe names a table in a note.
func (in *instance) describe(t *textio.Table) string {
	if name, isSheet := strings.CutPrefix(t.Name, in.files[0]+"#"); isSheet {
		return "sheet " + textio.Excerpt(name)
	}
	return t.Name
}

// sorting is a workbook's sheets, by what they hold.
type sorting struct {
	rooms, lists []*textio.Table
	fault        error // of a sheet that is neither; of one that is named as a room, if there is one
}

// sortSheets goes by what a sheet holds, and by its name where that could be either: a few
// names in two columns make a small room as well as a class list.
func sortSheets(book *sheet.Book, choice sheet.Choice) (s sorting) {
	tables := book.Tables
	var either []*textio.Table
	for _, t := range tables {
		name := book.Name(t)
		if len(t.Filled()) == 0 || len(tables) > 1 && hasWord(name, remarkWords) {
			continue
		}
		plan, notRoom := floor.Read(t, choice)
		_, notList := classlist.Read(t, choice)
		isNamedRoom := hasWord(name, roomWords)
		switch {
		case notRoom == nil && (isNamedRoom || len(tables) == 1 || plan.IsDrawn()):
			s.rooms = append(s.rooms, t)
		case !isNamedRoom && (hasWord(name, listWords) || floor.IsClassList(notRoom)):
			s.lists = append(s.lists, t)
		case notRoom == nil && notList == nil:
			either = append(either, t)
		case notRoom == nil:
			s.rooms = append(s.rooms, t)
		case floor.IsClassList(notRoom):
			s.lists = append(s.lists, t)
		case s.fault == nil || isNamedRoom:
			s.fault = notRoom
		}
	}
	switch {
	case s.rooms == nil:
		s.rooms = either
	case s.lists == nil:
		s.lists = either
	}
	s.rooms, s.lists = preferNamed(book, s.rooms, roomWords), preferNamed(book, s.lists, listWords)
	return s
}

func preferNamed(book *sheet.Book, tables []*textio.Table, words []string) []*textio.Table {
	named := slices.DeleteFunc(slices.Clone(tables), func(t *textio.Table) bool { return !hasWord(book.Name(t), words) })
	if len(named) > 0 {
		return named
	}
	return tables
}

// readWorkbook reads the room, and finds the class list and the number of tests in any sheet.
func (in *instance) readWorkbook(o targets.Options) error {
	book, err := sheet.Open(in.path)
	if err != nil {
		return err
	}
	in.files = []string{book.File}
	for _, t := range book.Tables {
		err = in.takeTests(t)
		if err != nil {
			return err
		}
	}
	found := sortSheets(book, in.choice)
	if book.Chosen != nil {
		found.rooms = []*textio.Table{book.Chosen}
		found.lists = slices.DeleteFunc(found.lists, func(t *textio.Table) bool { return t == book.Chosen })
	}
	for _, t := range book.Tables {
		// A faulty cell may be why the room or the class list was not recognised.
		if len(t.Faults) > 0 && (found.rooms == nil || book.Chosen == nil && len(found.lists) == 0) {
			return t.Faults[0].Err
		}
	}
	switch {
	case found.rooms == nil && found.fault != nil:
		return found.fault
	case found.rooms == nil:
		return textio.Errorf(book.File, 0, `no sheet is a floor plan; beside a class list, add a sheet "Room" with an x for each desk, placed as in the room`)
	case len(found.rooms) > 1:
		return textio.Errorf(book.File, 0, "several sheets could be the room; name one, as in %s", sheet.Paths(found.rooms))
	case len(found.lists) > 1 && o["class-list"] == "":
		return textio.Errorf(book.File, 0, "several sheets could be the class list; choose one with --class-list %s", sheet.Paths(found.lists))
	case len(found.lists) == 1:
		in.list = found.lists[0]
	}
	err = in.readPlan(found.rooms[0])
	if err != nil {
		return err
	}
	for _, t := range book.Tables {
		if t == found.rooms[0] && len(book.Tables) > 1 {
			in.notef("the room is %s", in.describe(t))
		} else if t != found.rooms[0] && t != in.list && len(t.Filled()) > 0 && o["class-list"] == "" {
			in.notef("%s is taken for neither the room nor the class list", in.describe(t))
		}
	}
	return nil
}

// findList settles which table is the class list, if any: that of --class-list, a sheet
// of the room's workbook, or a file beside the room.
func (in *instance) findList(o targets.Options) (err error) {
	path := o["class-list"]
	if path == "" && in.list == nil && in.plan != nil && o["students"] == "" && (o.Bool("guess") || !statesTests(o)) {
		path, err = listBeside(in.files[0])
		if path != "" {
			in.notef("found a class list beside the room; --class-list FILE names another, and --students N does without")
		}
	}
	if path == "" {
		return err
	}
	book, err := sheet.Open(path)
	if err != nil {
		return err
	}
	if book.File != in.files[0] {
		in.files = append(in.files, book.File)
	}
	in.list = book.Chosen
	if len(book.Tables) == 1 {
		in.list = book.Tables[0]
	}
	if in.list == nil {
		lists := sortSheets(book, in.choice).lists
		if len(lists) != 1 {
			return textio.Errorf(path, 0, "cannot tell which sheet is the class list; choose one with --class-list %s", sheet.Paths(book.Tables))
		}
		in.list = lists[0]
	}
	return in.takeTests(in.list)
}

func statesTests(o targets.Options) bool { return o["tests"] != "" || o["similarity"] != "" }

// matches knows a small workbook in which a sheet is clearly a room, and a CSV file that also shows its front.
func matches(path string) bool {
	const small = 1 << 20
	info, err := os.Stat(path)
	isWorkbook := textio.IsWorkbook(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > small || !isWorkbook && textio.Extension(path) != ".csv" {
		return false
	}
	book, err := sheet.Open(path)
	if err != nil {
		return false
	}
	found := sortSheets(book, nil)
	return slices.ContainsFunc(found.rooms, func(t *textio.Table) bool {
		plan, err := floor.Read(t, nil)
		if err != nil || !plan.IsDrawn() || found.fault != nil && !hasWord(book.Name(t), roomWords) {
			return false
		}
		if !isWorkbook {
			return !plan.Front().Assumed && !slices.ContainsFunc(plan.Desks, func(d floor.Desk) bool { return d.Named })
		}
		// Numbers alone may be a matrix or a graph.
		hasNumbers := slices.ContainsFunc(t.Rows, func(row textio.Row) bool { return slices.ContainsFunc(row.Cells, textio.IsNumber) })
		return !hasNumbers || len(plan.Landmarks) > 0 || len(found.lists) > 0
	})
}

// listBeside returns the file beside a room whose name says that it is a class list, such as
// pupils.csv, or "". One that starts with the room's name, as room4-class.csv does, goes first.
func listBeside(room string) (string, error) {
	folder := filepath.Dir(room)
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed has no list to find
	stemOf := func(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
	var own, others []string
	for _, entry := range entries {
		name := entry.Name()
		isTable := slices.Contains([]string{".csv", ".tsv", ".txt", ".xlsx"}, strings.ToLower(filepath.Ext(name)))
		if !isTable || entry.IsDir() || stemOf(name) == stemOf(room) || strings.IndexAny(name, ".~") == 0 {
			continue
		}
		rest, isOwn := strings.CutPrefix(stemOf(name), stemOf(room))
		isOther := func(word string) bool {
			return !slices.Contains(listWords, word) && !slices.Contains(fillerWords, word)
		}
		switch {
		case !hasWord(rest, listWords) || slices.ContainsFunc(sheet.Words(rest), isOther):
		case isOwn:
			own = append(own, filepath.Join(folder, name))
		default:
			others = append(others, filepath.Join(folder, name))
		}
	}
	if own == nil {
		own = others
	}
	if len(own) > 1 {
		return "", textio.Errorf(room, 0, "both %s and %s could be the class list; choose one with --class-list FILE", own[0], own[1])
	}
	return strings.Join(own, ""), nil
}

const testWords = `(?:test )?(?:tests|variants|versions|papers|varianten|versionen|gruppen|sujets|variantes|versiones|modelos|versioni|versões)` //nolint:misspell // not all English

var (
	testsLabel = regexp.MustCompile(`(?i)^(?:(?:number|no\.?|anzahl|nombre|número|numero)(?: of| der| de| di)? )?(?:different )?` + testWords + `(?: of the test)? ?[:=]? ?(\d*)$`)
	testsCount = regexp.MustCompile(`(?i)^(\d+) (?:different )?` + testWords + `$`)
)

// takeTests reads a line such as "Tests: 3", in one cell or two, and clears it.
func (in *instance) takeTests(t *textio.Table) error {
	for _, row := range t.Rows {
		for at, cell := range row.Cells {
			match := testsLabel.FindStringSubmatch(cell)
			if match == nil {
				match = testsCount.FindStringSubmatch(cell)
			}
			if match == nil {
				continue
			}
			number, end := match[1], at+1
			if number == "" {
				end += max(0, slices.IndexFunc(row.Cells[end:], func(cell string) bool { return cell != "" }))
				number, end = row.Cell(end), end+1
			}
			if !textio.IsNumber(number) {
				continue
			}
			tests, err := strconv.Atoi(number)
			switch {
			case err != nil || tests < 1 || tests > maxTests:
				return t.Errorf(row, "expected 1 to %d variants of the test, found %s", maxTests, textio.Excerpt(number))
			case in.statedTests != 0 && in.statedTests != tests:
				return t.Errorf(row, "the number of tests is %d here and %d elsewhere; keep one of the two", tests, in.statedTests)
			}
			in.statedTests = tests
			clear(row.Cells[at:end])
		}
	}
	sheet.Trim(t)
	return nil
}
