package enrolment

import "github.com/gramrace/gramrace/targets/internal/sheet"

// What registries call the columns of enrolments and timetables, in English,
// German, French, Spanish, Italian and Portuguese.
var (
	StudentColumn = sheet.Column{Key: "student", Identifies: true, Names: [][]string{
		{"matriculation", "Matrikel", "Matr", "Mtknr", "matricule", "matrícula", "matricola", "matricole"},
		{"student", "candidate", "pupil", "learner", "Studentin", "Studierende", "Studierender", "Prüfling", "Schüler", "Kandidat",
			"étudiant", "élève", "candidat", "estudiante", "alumno", "alumna", "studenti", "allievo", "allievi", "alunno", "alunni",
			"candidato", "candidati", "estudante", "aluno", "aluna"},
	}}
	// A course may be a student's whole programme, and a module or a subject may
	// have several exams, so none of those is surer than another.
	ExamColumn = sheet.Column{Key: "exam", Identifies: true, Names: [][]string{
		{"exam", "examination", "Prüfung", "Klausur", "examen", "épreuve", "prueba", "esame", "esami", "exame", "prova", "prove"},
		{"course", "module", "paper", "subject", "Kurs", "Modul", "Fach", "Fächer", "Prüfungsfach", "Veranstaltung", "Lehrveranstaltung",
			"cours", "matière", "UE", "curso", "módulo", "asignatura", "materia", "materie", "corso", "corsi", "moduli",
			"insegnamento", "insegnamenti", "disciplina", "cadeira", "unidade curricular"},
	}}
	PeriodColumn = sheet.Column{Key: "period", Identifies: true, Names: [][]string{
		{"period", "Periode", "período"},
		{"time slot", "slot", "Termin", "Zeitfenster", "créneau", "créneaux", "franja", "fascia", "turno"},
	}}
)

// These have no headings of their own. The user chooses one to say that its
// cells are lists.
var (
	studentListColumn = sheet.Column{Key: "students"}
	examListColumn    = sheet.Column{Key: "exams"}
)

// ListColumns are those whose cells are lists.
var ListColumns = []sheet.Column{studentListColumn, examListColumn}

// Columns are those that a user may choose in a table of enrolments.
var Columns = []sheet.Column{StudentColumn, ExamColumn, studentListColumn, examListColumn}

// Signs are the headings by which a table of enrolments is told from other files.
func Signs() [][]string {
	var signs [][]string
	for _, column := range []sheet.Column{StudentColumn, ExamColumn} {
		var headings []string
		for _, name := range column.Headings() {
			for _, ending := range []string{"", "s", " id", " code", " number", " no", " name", "nummer"} {
				headings = append(headings, name+ending)
			}
		}
		signs = append(signs, headings)
	}
	return signs
}
