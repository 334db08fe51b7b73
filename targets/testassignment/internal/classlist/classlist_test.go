package classlist

import (
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/text/textio"
)

func TestListsAsTeachersKeepThem(t *testing.T) {
	const three = "Ann Lee|Bo Chen|Cy Öz"
	for text, want := range map[string]string{
		"Ann Lee/Bo Chen/Cy Öz":                                                     three,
		"Name/Ann Lee//Bo Chen/Cy Öz/Total: 3":                                      three,
		"Class 7b/Ann Lee/Bo Chen/Cy Öz":                                            three,
		"Mrs Brown//Ann Lee/Bo Chen/Cy Öz":                                          three,
		"Ann,Lee/Bo,Chen/Cy,Öz":                                                     three,
		"Pupils/1,Ann,Lee,f/2,Bo,Chen,m/3,Cy,Öz,m/4":                                three,
		"Students/No,Surname,First name,Parent name/1,Lee,Ann,Di/2,Chen,Bo/3,Öz,Cy": three,
		"Name;Vorname;Klasse/Lee;Ann;7b/Chen;Bo;7b/Öz;Cy;7a":                        three,
		"Nombre,Apellidos/Ann,Lee/Bo,Chen/Cy,Öz":                                    three,
		"Student,Name,Email/17,Ann Lee,a@b.c/18,Bo Chen/19,Cy Öz":                   three,
		"Name,Preferred name/Ann Lee,Annie/Bo Chen/Cy Öz":                           three,
		"Name,,Class/Ann,Lee,7b/Bo,Chen,7b/Cy,Öz,7b":                                three,
		"Sorszám,Név/1,Ann Lee/2,Bo Chen/3,Cy Öz":                                   three,
		"Ann,Last/Bo,First/Cy,Form":                                                 "Ann Last|Bo First|Cy Form",
		"姓,名/王,芳/李,伟":                                                               "王 芳|李 伟",
		"007/=1+1/<b>/Suma":                                                         "007|=1+1|<b>|Suma",
		"Pupil 1/Pupil 2":                                                           "Pupil 1|Pupil 2",
		"Ann Lee,Red,needs glasses/Bo Chen,Blue,late/Cy Öz,Red":                     three,
		"Ann/ANN":                            "Ann (row 1)|ANN (row 2)",
		"Ann/Bo/Ann":                         "Ann (row 1)|Bo|Ann (row 3)",
		"Name,Grade,Class/Ann,1,7a/Ann,5,7b": "Ann (7a)|Ann (7b)",

		"Name,Email,Class/Ann,a@b.c,7b/,d@e.f,7b": `f:3: the row has "d@e.f 7b", but no name; fill in the name, or delete the row`,
		"Name,Name/Ann,Bo":                        `f:1: two columns are headed "Name"; put all students below each other in one`,
		"Ann Lee,Bo Chen/Cy Öz,Di Day":            "f:1: several columns could hold students",
		"x,x,x/x,x,x":                             "f: found no names",
		"Name":                                    "f: found no names",
	} {
		table, err := textio.ParseTable("f", strings.ReplaceAll(text, "/", "\n"))
		if err != nil {
			t.Fatal(err)
		}
		list, err := Read(table, nil)
		if err != nil {
			if !strings.HasPrefix(err.Error(), want) {
				t.Errorf("%q gives %v, want %s", text, err, want)
			}
			continue
		}
		var got []string
		for _, s := range list.Students {
			got = append(got, s.Name)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%q gives %q, want %s", text, got, want)
		}
	}
}
