package cluster

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"github.com/BurntSushi/toml"

	"github.com/gramrace/gramrace/internal/text/keyfile"
	"github.com/gramrace/gramrace/internal/text/textio"
)

// JoinFile is the name, in a campaign's folder, of the file that lets a worker in.
const JoinFile = "join.toml"

const joinHeading = "# Whoever can read this file can join the campaign and post results. Keep it to yourself.\n"

type join struct {
	Campaign string   `toml:"campaign"` // names the subjects and the stream
	Secret   string   `toml:"secret"`
	Servers  []string `toml:"servers"`
	// Certificate is the SHA-256 of the embedded server's public key. A site's server has none.
	Certificate string `toml:"certificate,omitempty"`
	Authority   string `toml:"authority,omitempty"` // in PEM, for a site's server
	Ended       bool   `toml:"ended,omitempty"`
}

func newJoin() join { return join{Campaign: rand.Text(), Secret: rand.Text() + rand.Text()} }

func (j join) stream() string { return "gramrace-" + j.Campaign }

const expectedJoin = "expected the " + JoinFile + " that gramrace tune writes with --listen or --nats"

// mostServers bounds the time that a worker spends on one round of dialling.
const mostServers = 1000

var (
	campaignName   = regexp.MustCompile(`^\w{1,64}$`)
	limitInMessage = regexp.MustCompile(`the limit of \d+( MiB)?`)
)

func readJoin(path string) (join, error) {
	if info, err := os.Stat(path); err != nil {
		return join{}, err
	} else if info.IsDir() {
		return join{}, textio.Errorf(path, 0, "this is a folder; %s", expectedJoin)
	}
	text, err := textio.ReadText(path)
	if err != nil {
		return join{}, err
	}
	return parseJoin(path, text)
}

// parseJoin never quotes the text, which would put the secret in a log.
func parseJoin(path, text string) (j join, err error) {
	file, err := keyfile.ParseTOML(path, text)
	if err != nil {
		return j, unquoted(err, "this cannot be read")
	}
	file.Allow("campaign", "secret", "servers", "certificate", "authority", "ended")
	if file.Err() != nil {
		return j, unquoted(file.Err(), "this key is unknown, or of a newer gramrace")
	}
	need := func(key string, ok bool) {
		if !ok && err == nil {
			err = file.Errorf(key, "%s is missing or malformed; %s", key, expectedJoin)
		}
	}
	j.Campaign, _ = file.Value("campaign").(string)
	need("campaign", campaignName.MatchString(j.Campaign))
	j.Secret, _ = file.Value("secret").(string)
	need("secret", j.Secret != "")
	servers, _ := file.Value("servers").([]any)
	need("servers", len(servers) > 0)
	if len(servers) > mostServers {
		return j, file.Errorf("servers", "there are more servers than the limit of %d", mostServers)
	}
	for _, server := range servers {
		url, _ := server.(string)
		need("servers", checkURL(url) == nil)
		j.Servers = append(j.Servers, url)
	}
	var ok bool
	j.Certificate, ok = file.Value("certificate").(string)
	need("certificate", ok || !file.Has("certificate"))
	j.Authority, ok = file.Value("authority").(string)
	need("authority", ok || !file.Has("authority"))
	j.Ended, ok = file.Value("ended").(bool)
	need("ended", ok || !file.Has("ended"))
	return j, err
}

// unquoted keeps the place of a fault, and of its words only a limit.
func unquoted(err error, what string) error {
	fault, ok := errors.AsType[*textio.Error](err)
	if !ok {
		return errors.New(what + "; " + expectedJoin)
	}
	if limit := limitInMessage.FindString(fault.Msg); limit != "" {
		what = "its size or nesting is beyond " + limit
	}
	return textio.Errorf(fault.File, fault.Line, "%s; %s", what, expectedJoin)
}

// write replaces the file whole. At no moment can anyone but its owner read it.
func (j join) write(path string) error {
	text, err := toml.Marshal(j)
	if err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".join-*.tmp")
	if err != nil {
		return err
	}
	_, err = file.WriteString(joinHeading + string(text))
	err = errors.Join(err, file.Sync(), file.Close())
	if err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		os.Remove(file.Name())
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

// MarkEnded tells the workers that come late, if a finished campaign has a join file.
func MarkEnded(folder string) error {
	path := filepath.Join(folder, JoinFile)
	j, err := readJoin(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && j.Ended {
		return nil
	} else if err != nil {
		return err
	}
	j.Ended = true
	return j.write(path)
}
