package starter

import (
	"bytes"
	"embed"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/internal/text/program"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
)

//go:embed module
var moduleFiles embed.FS

var (
	notInName = regexp.MustCompile(`[^a-z0-9]+`)
	// The go command takes an ending such as v2 for a version, and Windows has devices such as aux.
	unfitName = regexp.MustCompile(`^(v\d+|con|prn|aux|nul|com\d|lpt\d|\d.*)$`)
	// takenNames would clash with a folder beside the program, or with gramrace itself.
	takenNames = []string{"train", "test", "campaign", "vendor", "internal", program.Shipped}
)

// ModuleName makes a name for a problem and its program from that of their folder.
func ModuleName(dir string) string {
	if whole, err := filepath.Abs(dir); err == nil {
		dir = whole
	}
	name := strings.Trim(notInName.ReplaceAllString(strings.ToLower(filepath.Base(dir)), "-"), "-")
	// An exported program has the shipped problems too, so their names are taken.
	_, unknown := targets.Lookup(name)
	switch {
	case name == "":
		return "mine"
	case unknown == nil || unfitName.MatchString(name) || slices.Contains(takenNames, name):
		return "my-" + name
	}
	return name
}

// Module returns a Go module with an example problem of the given name, a scenario and
// instances. It builds with the clone of gramrace at source.
func Module(name, source string) ([]File, error) {
	files, err := dependencies(name, source)
	if err != nil {
		return nil, err
	}
	for _, file := range []string{"main.go", "problem.go"} {
		text, err := moduleFiles.ReadFile("module/" + file + ".txt")
		if err != nil {
			return nil, err
		}
		files = append(files, File{file, bytes.ReplaceAll(text, []byte("NAME"), []byte(name))})
	}
	scenario := strings.ReplaceAll(builtinScenario, program.Shipped+" grammar", "./"+name+" grammar")
	files = append(files, File{"scenario.toml", fmt.Appendf(nil, scenario, "solve the problem in problem.go", name, name, "", testedWithDefault, textExtension)})
	for i := 1; i <= trainCount+testCount; i++ {
		files = append(files, File{instanceName(i, textExtension), cities(uint64(i))})
	}
	return files, nil
}

// cities is what the module's own generator writes for a seed.
func cities(seed uint64) []byte {
	const count, side = 60, 1000
	source := components.NewRand(seed)
	random := rand.New(&source)
	text := fmt.Appendln(nil, count)
	for range count {
		text = fmt.Appendln(text, random.IntN(side), random.IntN(side))
	}
	return text
}

// dependencies returns go.mod and go.sum. They require all that the clone does, so the
// module builds without go mod tidy, from the modules that built gramrace.
func dependencies(name, source string) ([]File, error) {
	if !isClone(source) {
		return nil, textio.Errorf(source, 0, "this is not a clone of gramrace; expected a folder with its go.mod and targets/custom")
	}
	source, err := filepath.Abs(source)
	if err != nil {
		return nil, err
	}
	requirements, err := os.ReadFile(filepath.Join(source, "go.mod"))
	if err != nil {
		return nil, err
	}
	sums, err := os.ReadFile(filepath.Join(source, "go.sum"))
	if err != nil {
		return nil, err
	}
	// With a dot in its path, a module cannot clash with a package of the standard library.
	text := moduleLine.ReplaceAllLiteral(requirements, []byte("module example.com/"+name))
	text = fmt.Appendf(text, "\nrequire %s v0.0.0\n\nreplace %[1]s => %s\n", modulePath, strconv.Quote(filepath.ToSlash(source)))
	return []File{{"go.mod", text}, {"go.sum", sums}}, nil
}
