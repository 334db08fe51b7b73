package starter

import (
	"embed"
	"fmt"
	"runtime"
	"strings"

	"github.com/gramrace/gramrace/internal/text/program"
)

//go:embed persistent
var persistentFiles embed.FS

// Languages are those in which there is a persistent runner.
var Languages = []string{"python", "r"}

// Runner returns the persistent runner in one of the [Languages], by itself.
func Runner(language string) (File, error) {
	name := "runner.py"
	if language == "r" {
		name = "runner.R"
	}
	text, err := persistentFiles.ReadFile("persistent/" + name)
	return File{name, text}, err
}

// Persistent returns a scenario that tunes a small function through the [Runner] of a language.
func Persistent(language string) ([]File, error) {
	runner, err := Runner(language)
	if err != nil {
		return nil, err
	}
	names := []string{"scenario.toml", "parameters.txt", runner.Name}
	function, keys := runner.Name, `command = "python3 runner.py"`
	if language == "r" {
		function, keys = "target.R", "launcher = \"Rscript\"\nrunner = \"runner.R\"\narguments = \"target.R\""
		names = append(names, function)
	} else if runtime.GOOS == "windows" {
		keys = `command = "python runner.py"`
	}
	fill := strings.NewReplacer("FUNCTION", function, "PROGRAM", keys)
	var files []File
	for _, name := range names {
		text, err := persistentFiles.ReadFile("persistent/" + name)
		if err != nil {
			return nil, err
		}
		files = append(files, File{name, []byte(fill.Replace(program.Reword(string(text))))})
	}
	for i := 1; i <= trainCount+testCount; i++ {
		files = append(files, File{instanceName(i, textExtension), fmt.Appendln(nil, 15+float64(i%5)/4)})
	}
	return files, nil
}
