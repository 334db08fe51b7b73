package cluster

import (
	"crypto/tls"
	"encoding/pem"
	"errors"
	"fmt"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/nats-io/nats.go"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// A Server is a NATS server in this process.
type Server interface {
	nats.InProcessConnProvider
	Close()
}

// ServerOptions describe a server with JetStream that admits only TLS and a token.
type ServerOptions struct {
	Host        string
	Port        int
	Token       string
	Certificate tls.Certificate
	Store       string // a folder of its own, removed when it closes
}

// StartServer is set by importing the package embedded.
var StartServer func(ServerOptions) (Server, error)

// CheckAddress finds the mistakes in an address to listen on, or else in a site's URLs.
func CheckAddress(listen, site string) error {
	if (listen == "") == (site == "") {
		return errors.New("expected either --listen HOST:PORT or --nats URL")
	}
	if listen != "" {
		_, port, _ := net.SplitHostPort(listen)
		if _, err := strconv.ParseUint(port, 10, 16); err != nil {
			return fmt.Errorf("--listen is %q; expected HOST:PORT, such as 0.0.0.0:4222, or port 0 for any", listen)
		}
		return nil
	}
	for server := range strings.SplitSeq(site, ",") {
		if err := checkURL(server); err != nil {
			return fmt.Errorf("--nats: %w", err)
		}
	}
	return nil
}

// host starts the embedded server, and says in j where it is.
func (j *join) host(listen, folder string) (Server, error) {
	if StartServer == nil {
		return nil, errors.New("this program has no NATS server of its own; name a site's")
	}
	cert, err := certificate(j.Secret)
	if err != nil {
		return nil, err
	}
	address, err := j.reserve(listen)
	if err != nil {
		return nil, err
	}
	j.Servers, j.Certificate, j.Authority = nil, fingerprint(cert.Leaf), ""
	host, _, _ := net.SplitHostPort(listen)
	hosts := []string{host}
	if address.IP.IsUnspecified() {
		name, _ := os.Hostname()
		interfaces, _ := net.InterfaceAddrs() // either will do
		hosts = reachable(name, interfaces)
	}
	for _, host := range hosts {
		j.Servers = append(j.Servers, (&url.URL{Scheme: "tls", Host: net.JoinHostPort(host, strconv.Itoa(address.Port))}).String())
	}
	return StartServer(ServerOptions{address.IP.String(), address.Port, token(j.Secret), cert, filepath.Join(folder, ".nats")})
}

// reserve finds a free address. For port 0 it prefers the last one's port, which
// workers with a copy of the join file still know.
func (j *join) reserve(listen string) (*net.TCPAddr, error) {
	choices := []string{listen}
	if host, port, _ := net.SplitHostPort(listen); port == "0" && j.Certificate != "" {
		if last, err := url.Parse(j.Servers[0]); err == nil {
			choices = []string{net.JoinHostPort(host, last.Port()), listen}
		}
	}
	var err error
	for _, choice := range choices {
		var listener net.Listener
		listener, err = net.Listen("tcp", choice)
		if err == nil {
			return listener.Addr().(*net.TCPAddr), listener.Close()
		}
	}
	return nil, err
}

// reachable lists the names under which other machines may find this one.
func reachable(name string, interfaces []net.Addr) (hosts []string) {
	if name != "" && name != "localhost" {
		hosts = append(hosts, name)
	}
	named := len(hosts)
	for _, address := range interfaces {
		if network, ok := address.(*net.IPNet); ok && network.IP.IsGlobalUnicast() {
			hosts = append(hosts, network.IP.String())
		}
	}
	if len(hosts) == named {
		hosts = append(hosts, "127.0.0.1")
	}
	return hosts
}

// visit says in j where a site's server is, and which authority vouches for it.
func (j *join) visit(site string) error {
	j.Servers, j.Certificate, j.Authority = strings.Split(site, ","), "", ""
	if file := os.Getenv("NATS_CA"); file != "" {
		text, err := textio.ReadText(file)
		if err != nil {
			return fmt.Errorf("NATS_CA: %w", err)
		}
		// The file may hold a private key too, which must stay here.
		for block, rest := pem.Decode([]byte(text)); block != nil; block, rest = pem.Decode(rest) {
			if block.Type == "CERTIFICATE" {
				j.Authority += string(pem.EncodeToMemory(block))
			}
		}
		if j.Authority == "" {
			return fmt.Errorf("NATS_CA: %s holds no certificate in PEM", file)
		}
	}
	return nil
}
