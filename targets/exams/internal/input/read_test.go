package input

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/readertest"
)

// files are texts by their files' names without .csv. A bar stands for the end of a line.
type files map[string]string

var plain = files{
	"enrolments": "student,exam|s1,MATH101|s1,PHYS101|s2,MATH101|s2,CHEM101|s3,CHEM101",
	"sessions": "session,date,start,minutes|S1,2027-06-07,09:00,180|S2,2027-06-07,14:00,120|S3,2027-06-08,09:00,180|S4,2027-06-08,18:00,120|" +
		"S5,2027-06-11,09:00,180|S6,2027-06-11,14:00,120|S7,2027-06-14,09:00,180",
	"rooms": "room,seats|Great Hall,200|9.10,30|Lab,20",
}

// readWith reads the plain files with some replaced. An empty text takes a file away.
func readWith(changes files, o targets.Options) (*Result, error) {
	all := maps.Clone(plain)
	maps.Copy(all, changes)
	from := &source{path: "june", isFolder: true}
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if t := fileTab(name + ".csv"); all[name] != "" {
			t.parse = func() (*textio.Table, error) {
				return parseCSV(t.place.File, strings.ReplaceAll(all[name], "|", "\n"), nil)
			}
			from.tabs = append(from.tabs, t)
		}
	}
	return read(from, o)
}

// describe prints a period with its notes, or the error.
func describe(r *Result, err error) string {
	if err != nil {
		return "error: " + err.Error()
	}
	var text strings.Builder
	p := r.Period
	for _, e := range p.Exams {
		fmt.Fprintf(&text, "[%s/%s/%d %v]", e.Name, e.Title, e.Minutes, e.Students)
	}
	for _, s := range p.Sessions {
		fmt.Fprintf(&text, "[%s %d]", s.Start.Format("2006-01-02 15:04"), s.Minutes)
	}
	for _, room := range p.Rooms {
		fmt.Fprintf(&text, "[%s %d]", room.Name, room.Seats)
	}
	return fmt.Sprintf("%s %v rules:%s; %v %s", &text, p.Students, describeRules(p), p.Weights, strings.Join(r.Notes, "; "))
}

func describeRules(p *office.Period) (text string) {
	for _, rule := range p.Rules {
		text += " " + ruleWords[rule.Kind]
		switch rule.Kind {
		case office.Before, office.Together, office.Apart:
			text += fmt.Sprint([]int{rule.Exam, rule.Other})
		case office.Closed:
			text += fmt.Sprint(rule.Rooms, rule.Sessions)
		default:
			text += fmt.Sprint([]int{rule.Exam}, slices.Concat(rule.Sessions, rule.Rooms))
		}
	}
	return text
}

// expect tries each text as one file. What is read, or the error, must hold the text's value.
func expect(t *testing.T, file, header string, want map[string]string) {
	t.Helper()
	for text, part := range want {
		if got := describe(readWith(files{file: header + text}, nil)); !strings.Contains(got, part) {
			t.Errorf("%s\ngives %s\nwant  %s", text, got, part)
		}
	}
}

func TestSessions(t *testing.T) {
	const two = "[2027-06-14 09:00 180][2027-06-14 14:00 90][Great"
	expect(t, "sessions", "", map[string]string{
		"Summer sessions||Start Time;Exam Date;Duration (hrs)|2:00 PM;14/6/2027;1,5|9.00;14/6/2027;3|Total;;4,5": two,
		"Day,Date,From,To|Monday,14 June 2027,9am,noon|,,2pm,3:30":                                               two,
		"Date,Time|Week 1|6/14/27,09:00-12:00|6/14/27,2-3:30pm":                                                  two,
		"start,end|2027-06-14T09:00,2027-06-14T12:00|2027-06-14 14:00,2027-06-14 15:30":                          two,
		"When,Length|46552.375,3h|Jun 14th 14h,1h30":                                                             two,
		"date,start,duration|2027-06-14 00:00:00,0900,3|2027-06-14 00:00:00,1400,1.5":                            two,
		"date,start,hours,minutes|14.06.2027,9,3,|14.06.2027,14,1,30":                                            two,
		"date,session,minutes|2027-06-14,9:00,180|2027-06-14,14:00,90":                                           two,

		"Date (mm/dd/yyyy),start,minutes|3/6/2027,9:00,60":          "[2027-03-06 09:00 60]",
		"weekday,date,start,minutes|Thu,3/6/2027,9:00,60":           "[2027-06-03 09:00 60]",
		"date,start,minutes|3.6.2027,9:00,60":                       "row 2: dates with dots are read with the day first, so this is 3 June 2027",
		"date,start,minutes|2027-03-06,9:00,60|14/6/2027,9:00,60":   "row 3: there is no session between 6 March 2027 and 14 June 2027",
		"date,start,minutes|3/6/2027,9:00,60|4/6/2027,9:00,60":      "error: sessions.csv:2: day and month are in doubt",
		"date,start,minutes|2027-06-14,9:00,60|2027-06-14,9am,90":   "error: sessions.csv:3: the session on Monday 14 June 2027 at 09:00 is also in row 2",
		"date,start,minutes|2027-06-14,11:00,60|2027-06-14,9am,150": "error: sessions.csv:2: the session on Monday 14 June 2027 at 11:00 starts before the one in row 3 ends",
		"date,start,minutes|2027-06-14,9:00,60|,9:00,60":            "error: sessions.csv:3: the session has no date",
		"date,start,duration|2027-06-14,9:00,90|2027-06-15,9:00,2":  "error: sessions.csv:3: the length 2 may be hours or minutes",
		"date,start,end,minutes|2027-06-14,9:00,12:00,120":          "error: sessions.csv:2: the session has 120 minutes, but from 09:00 to 12:00 are 180",
		"date,start,minutes|2027-06-14,2:00,60":                     `error: sessions.csv:2: "2:00" may be at night or in the afternoon`,
		"date,start|2027-06-14,9:00":                                "error: sessions.csv:2: the session has no length",
		"date,start,minutes":                                        "error: sessions.csv:1: there is no session",
		"a,b|1,2":                                                   "error: sessions.csv:1: expected a header with the columns date, start and minutes",
	})
	open := files{"sessions": "date,start,minutes|3/6/2027,9:00,60"}
	if got := describe(readWith(open, targets.Options{"dates": "month-first"})); !strings.Contains(got, "[2027-03-06") {
		t.Errorf("the option gives %s", got)
	}
	open["rules"] = "exam,rule,what|Lab,closed,1/6/2027 to 20/6/2027"
	if got := describe(readWith(open, nil)); !strings.Contains(got, "[2027-06-03") {
		t.Errorf("a rule's date gives %s", got)
	}
}

func TestRooms(t *testing.T) {
	const two = "[A 100][B 20] ["
	expect(t, "rooms", "", map[string]string{
		"Rooms|Capacity,Venue,Floor|100,A,1|20,B,2|120,,":                  two,
		"Room name,Capacity,Exam capacity|A,300,100|B,50,20|Total,350,120": two,
		"Room,Capacity (normal),Capacity (exams)|A,300,100|B,50,20":        two,
		"Raum;Plätze;Prüfungsplätze|A;300;100|B;50;20":                     two,
		"Name,Number of seats|A,100|B,20.0|Total seats,120":                two,
		"Building,Room,Seats|North,1,100|South,1,20":                       "[North 1 100][South 1 20]",
		"room,seats,closed|A,100,Friday|B,20,no":                           "rules: closed[0] [4 5];",
		"room,seats|A,100|a,20":                                            `error: rooms.csv:3: the room "a" is also in row 2`,
		"room,seats|A,":                                                    `error: rooms.csv:2: "A" has no number of seats`,
		"room;seats|A;1,200|B;1 500":                                       "[A 1200][B 1500]",
		"room,seats|A,-3":                                                  "error: rooms.csv:2: expected the number of seats",
		"room,seats,capacity|A,1,2":                                        "error: rooms.csv:1: there is more than one column for seats",
	})
}

func TestExams(t *testing.T) {
	const three = "[PHYS101/Waves/90 [0]][MATH101/Calculus/120 [0 1]][CHEM101/Bonds/120 [1 2]]"
	expect(t, "exams", "", map[string]string{
		"Exams||Module code,Module name,Duration|PHYS101,Waves,1:30|MATH101,Calculus,2 hours|CHEM101,Bonds,120|Total,,330": three,
		"Hours,Title,Code|1.5,Waves,PHYS101|2,Calculus,MATH101|2,Bonds,CHEM101|2,Bonds,CHEM101":                            three,

		"exam,minutes|MATH101,60|PHYS101,60":             `enrolments.csv, row 5: not in the list of exams, but timetabled like the others: "CHEM101"`,
		"exam|MATH101|PHYS101|CHEM101|Art and Design":    `exams.csv: nobody is enrolled, but timetabled like the others: "Art and Design"`,
		"exam,minutes|MATH101,60|PHYS101,60|CHEM 101,60": `error: enrolments.csv:5: the exam "CHEM101" is not in the list of exams, and nobody takes "CHEM 101"`,
		"exam,minutes|Calculus,60":                       "the list of exams has none of them",
		"exam,minutes|MATH101,60|MATH101,90":             `error: exams.csv:3: the exam "MATH101" is also in row 2`,
		"exam,minutes|MATH101,soon":                      "error: exams.csv:2: expected a length",
	})
}

func TestEnrolments(t *testing.T) {
	const two = "[A//0 [0 1]][B//0 [0]]"
	expect(t, "enrolments", "", map[string]string{
		"Export||Student name,Student ID,Course code|Same,1,A|Same,1,B|Same,2,A|Total,,3": two,
		"Student,ID,Exam|Same,1,A|Same,1,B|Same,2,A":                                      two,
		"ID,Name,Module|1,Same,A|1,Same,B|2,Same,A":                                       two,
		"ID,Student,Exam|1,s1,A|2,s1,B|3,s2,A":                                            two,
		"student,exam 1,exam 2|1,A,B|2,A,":                                                two,
		"student,A,B|1,x,x|2,x,":                                                          two,
		`student,exams|1,"A; B"|2,A`:                                                      two,
		"student,exam|1,A|1,B|2,A|1,A":                                                    "1 enrolments are listed again",
		"student,exam,exam title,duration|1,A,Art,90|1,B,Law,2h|2,A,Art,90":               "[A/Art/90 [0 1]][B/Law/120 [0]]",
	})
	got := describe(readWith(files{"enrolments": "student,exam|1,007|1,12.0", "exams": "exam,minutes|7,60|12,90"}, nil))
	if !strings.HasPrefix(got, "[007//60 [0]][12//90 [0]]") {
		t.Errorf("numbers and text give %s", got)
	}
}

// The exams are CHEM101, MATH101 and PHYS101, from 0.
func TestRules(t *testing.T) {
	expect(t, "rules", "exam\trule\twhat|", map[string]string{
		"MATH101\tbefore\tphys101 and CHEM101":                 ": before[1 2] before[1 0];",
		"MATH101\tmust be later than\tPHYS101":                 ": before[2 1];",
		"MATH101, PHYS101 CHEM101\tapart\t":                    ": apart[1 2] apart[1 0] apart[2 0];",
		"MATH101\tmust not be in the same session as\tPHYS101": ": apart[1 2];",
		"CHEM101\tSame time\tPHYS101":                          ": together[0 2];",
		"CHEM101\town room\t":                                  ": alone[0] [];",
		"CHEM101\tfixed to\tLab; Great Hall":                   ": in[0] [0 2];",
		"CHEM101\tbarred from\t9.10":                           "may be a room or a time",
		"CHEM101\tnot in\t9.10":                                ": not in[0] [1];",
		"CHEM101\tnot on Friday\t":                             ": not on[0] [4 5];",
		"all\tnot after\t8 June":                               ": not on[0] [4 5 6] not on[1] [4 5 6] not on[2] [4 5 6];",
		"CHEM101\tbefore\t11 June":                             ": on[0] [0 1 2 3];",
		"CHEM101\tin\tthe morning":                             ": on[0] [0 2 4 6];",
		"all rooms\tnot available\t7 June 11:00-15:00":         ": closed[0 1 2] [0 1];",
		"Lab\tclosed\t1 July 2027":                             `row 2: no session is at "1 July 2027"`,
		"MATH110\tbefore\tPHYS101":                             `error: rules.csv:2: there is no exam "MATH110"; did you mean "MATH101"?`,
		"MATH101\tbefore\tPHYS11":                              `error: rules.csv:2: there is no exam "PHYS11"; did you mean "PHYS101"?`,
		"MATH101\tin\tLab, Grate Hall":                         `error: rules.csv:2: there is no room "Grate Hall"; did you mean "Great Hall"?`,
		"MATH101\tnot in\t9.15":                                `error: rules.csv:2: there is no room "9.15"`,
		"MATH101\tbefor\tPHYS101":                              `error: rules.csv:2: there is no rule "befor"; did you mean "before"?`,
		"MATH101\tonly from\t11 June":                          `error: rules.csv:2: there is no rule "only from"`,
		"MATH101\tsame day\tPHYS101":                           `error: rules.csv:2: there is no rule "same day"`,
		"MATH101\tnot on the same day\tPHYS101":                `error: rules.csv:2: there is no rule "not on the same day"`,
		"MATH101\tbefore\tMATH101":                             "error: rules.csv:2: \"MATH101\" is on both sides",
		"MATH101\ton\t7 June 10:00":                            "error: rules.csv:2: no session starts at",
		"MATH101\tnot on\tTue, 7 June":                         "is given as a Tuesday, but 7 June 2027 is a Monday",
		"MATH101\tnot on\t7 June, soon":                        `found "soon"`,
		"MATH101\tnot on\t11 June to 7 June":                   "ends before it begins",
	})
	times := map[string]string{}
	for want, cells := range map[string][]string{
		"[0 1]":     {"2027-06-07", "7/6/2027", "6/7/27", "7-Jun-27", "Monday, June 7, 2027", "S1, S2", "session S1 or S2", "until 7 June"},
		"[1]":       {"7 June 14:00", "7 June, afternoon", "Mon 2pm", "2027-06-07 1400", "7 June from 13:00", "7 June 13:00-17:00"},
		"[0 1 2 3]": {"7-8 June", "June 7-8", "7 June - 8 June", "2027-06-07 to 2027-06-08", "between 7 and 8 June", "from 7 June to 8 June", "7/6/27-8/6/27", "7 June, 8 June"},
		"[1 2]":     {"7 June 14:00 to 8 June 12:00", "S2 to S3"},
		"[2 3 4 5]": {"Tue-Fri", "Tuesdays and Fridays", "Tue 8 to Fri 11 June"},
		"[0 2]":     {"7 to 8 June, mornings", "7-8 June 9:00-12:00"},
		"[1 3 5]":   {"pm", "after 13:00", "afternoon; evening"},
		"[4 5 6]":   {"from 11 June", "after 8 June", "after S4", "from 2027-06-11"},
		"[0 2 4 6]": {"9am", "09:00", "mornings", "before noon"},
	} {
		for _, cell := range cells {
			times["CHEM101\ton\t"+cell] = ": on[0] " + want + ";"
		}
	}
	expect(t, "rules", "exam\trule\twhat|", times)
	expect(t, "rules", "Type,Exam 1,Exam 2,Room,Date,Start,Until|", map[string]string{
		"AFTER,MATH101,CHEM101":               ": before[0 1];",
		"fixed,MATH101,,Lab,2027-06-07,14:00": ": on[1] [1] in[1] [2];",
		"closed,,,Lab,2027-06-07,,2027-06-08": ": closed[2] [0 1 2 3];",
		"closed,,,Lab,2027-06-07,13:00,15:00": ": closed[2] [1];",
		"barred,MATH101,,Lab,2027-06-07":      "not from a room at a time",
	})
}

func TestWeights(t *testing.T) {
	expect(t, "weights", "", map[string]string{
		"weight,value": "{15 5 1 2 5 2 0 1}",
		"Name,Weight|Two-in-a-row,7|spread,|FRONTLOAD,0": "{7 5 1 2 5 0 0 1}",
		"weight,value|two in a raw,7":                    `error: weights.csv:2: there is no weight "two in a raw"; did you mean "two in a row"?`,
		"weight,value|spread,1|spread,2":                 `error: weights.csv:3: "spread" is also in row 2`,
		"weight,value|spread,-1":                         "error: weights.csv:2: expected the value",
	})
}

func TestSheetsAreFoundByNameOrHeadings(t *testing.T) {
	want, _, _ := strings.Cut(describe(readWith(nil, nil)), "}")
	for _, names := range [][3]string{
		{"Enrollments", "Timeslots", "Venues"}, {"Student registrations 2027", "Exam Sessions", "exam_rooms"},
		{"exams-enrolments", "exams-sessions", "exams-rooms"}, {"Sheet1", "Sheet2", "Sheet3"}, {"student exams", "Time slots", "Räume"},
	} {
		changes := files{"enrolments": "", "sessions": "", "rooms": "", "students": "student,name|s1,A",
			"june-timetable": "exam,title,date,start,minutes,room,seats,student|MATH101,,2027-06-07,09:00,60,Lab,20,s1",
			names[0]:         plain["enrolments"], names[1]: plain["sessions"], names[2]: plain["rooms"]}
		if got := describe(readWith(changes, nil)); !strings.HasPrefix(got, want) {
			t.Errorf("%v give %s", names, got)
		}
	}
	for want, changes := range map[string]files{
		"there is no file rooms.csv":                           {"rooms": ""},
		`both "rooms.csv" and "venues.csv" may hold the rooms`: {"venues": plain["rooms"]},
		`not read: "rooms old.csv"`:                            {"rooms old": plain["rooms"]},
	} {
		if got := describe(readWith(changes, nil)); !strings.Contains(got, want) {
			t.Errorf("%v give %s, want %s", changes, got, want)
		}
	}
}

func TestAFileStandsForItsFolder(t *testing.T) {
	dir := t.TempDir()
	for name, text := range plain {
		if err := os.WriteFile(filepath.Join(dir, name+".csv"), []byte(strings.ReplaceAll(text, "|", "\r\n")), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	file := filepath.Join(dir, "enrolments.csv")
	if got, err := Read(file, nil); err != nil || len(got.Files) != 3 || Matches(file) {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := Read(readertest.Save(t, "enrolments.csv", "student,exam\n1,A\n"), nil); err == nil || !strings.Contains(err.Error(), "this is one table") {
		t.Errorf("a lone table gives %v", err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(plain["enrolments"], plain["sessions"], plain["rooms"], "exam,title,duration|MATH101,Calculus,1h30",
		"exam,rule,what|MATH101,before,PHYS101|Lab,closed,7-8 June mornings|CHEM101,not on,Tue to Fri", "weight,value|spread,2")
	f.Fuzz(func(t *testing.T, enrolments, sessions, rooms, exams, rules, weights string) {
		got, err := readWith(files{"enrolments": enrolments, "sessions": sessions, "rooms": rooms, "exams": exams, "rules": rules, "weights": weights}, nil)
		if readertest.Refused(t, err) {
			return
		}
		p := got.Period
		for i, s := range p.Sessions {
			if s.Minutes < 1 || i > 0 && s.Start.Before(at(p.Sessions[i-1].Start, p.Sessions[i-1].Minutes)) {
				t.Fatalf("the sessions are %v", p.Sessions)
			}
		}
		for _, exam := range p.Exams {
			if !slices.IsSorted(exam.Students) || len(slices.Compact(slices.Clone(exam.Students))) < len(exam.Students) {
				t.Fatalf("%s has the students %v", exam.Name, exam.Students)
			}
		}
		tables(p) // which panics at a rule that is out of range
	})
}
