package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/internal/site"
)

func init() { commands = append(commands, newServeCommand) }

func newServeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve [FILE]",
		Short: "Serve the web page on this machine",
		Long: `Serve the web page, and print its address. With FILE, or - for standard input,
the page opens with that graph or project. The work is done in the browser.`,
		Example: `  tartan serve
  tartan serve friends.csv --addr 127.0.0.1:9000`,
		Args: cobra.MaximumNArgs(1),
	}
	addr := cmd.Flags().String("addr", "127.0.0.1:8080", "listen on this `host:port`; port 0 takes any free one")
	openSite := addSiteFlag(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		host, _, err := net.SplitHostPort(*addr)
		if err != nil {
			return usageErrorf("--addr takes a host and a port, such as 127.0.0.1:8080; got %q", *addr)
		}
		page, err := openSite()
		if err != nil {
			return err
		}
		go page.Compress()
		var handler http.Handler = page
		if len(args) == 1 {
			handler, err = withGraph(cmd, handler, args[0], host)
			if err != nil {
				return err
			}
		}
		listener, err := net.Listen("tcp", *addr)
		const inUseOnWindows = syscall.Errno(10048)
		if errors.Is(err, syscall.EADDRINUSE) || errors.Is(err, inUseOnWindows) {
			return fmt.Errorf("%s is in use, perhaps by another tartan serve; stop that, or take any free port with --addr %s", *addr, net.JoinHostPort(host, "0"))
		} else if err != nil {
			return fmt.Errorf("cannot listen on %s (%w); choose another address with --addr", *addr, errors.Unwrap(err))
		}
		announce(cmd, *listener.Addr().(*net.TCPAddr), args)

		server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second}
		defer context.AfterFunc(cmd.Context(), func() { server.Close() })()
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	}
	return cmd
}

func announce(cmd *cobra.Command, at net.TCPAddr, files []string) {
	if !at.IP.IsLoopback() {
		note(cmd, "Anyone who can reach this machine can open "+strings.Join(append([]string{"the page"}, files...), " and ")+".")
	}
	if at.IP.IsUnspecified() {
		at.IP = net.IPv4(127, 0, 0, 1)
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Tartan is at http://%s/ (Ctrl+C stops it)\n", &at)
}

// addSiteFlag adds --site, and returns what opens the site that the command is to use.
func addSiteFlag(cmd *cobra.Command) func() (*site.Site, error) {
	dir := cmd.Flags().String("site", "", "take the web page from this `folder` in place of the binary's own")
	return func() (*site.Site, error) {
		s, err := site.Open(*dir)
		if errors.Is(err, site.ErrAbsent) {
			err = fmt.Errorf("%w. Run ./build.sh in a clone of Tartan and use dist/tartan, "+
				"take the binary from a release archive, or unpack a release's tartan-site.zip and name that folder with --site", err)
		}
		return s, err
	}
}

// withGraph serves one file beside the page, and sends a visitor of / to the page with that file open.
func withGraph(cmd *cobra.Command, page http.Handler, path, host string) (http.Handler, error) {
	// A file is read anew at each visit, but a pipe can be read only once.
	var piped *[]byte
	err := withInput(cmd, path, func(r io.Reader) error {
		if info, err := os.Stat(path); path != "-" && err == nil && info.Mode().IsRegular() {
			return nil
		}
		data, err := io.ReadAll(r)
		piped = &data
		return err
	})
	name := filepath.Base(inputName(path))
	query := setting.Graph.Name + "=file/" + url.QueryEscape(url.PathEscape(name))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.URL.Path == "/" && r.URL.RawQuery == "":
			// The page drops the query once the work is the user's own, and a reload must not come back here.
			http.Redirect(w, r, "index.html?"+query, http.StatusFound)
		case r.URL.Path != "/file/"+name:
			page.ServeHTTP(w, r)
		case !namesThisMachine(r.Host, host):
			http.Error(w, "Open this server by its IP address, as localhost, or by the name given to --addr.", http.StatusForbidden)
		default:
			w.Header().Set("Content-Type", "application/octet-stream")
			w.Header().Set("X-Content-Type-Options", "nosniff")
			w.Header().Set("Cache-Control", "no-store")
			sendGraph(w, r, path, piped)
		}
	}), err
}

func sendGraph(w http.ResponseWriter, r *http.Request, path string, piped *[]byte) {
	if piped != nil {
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(*piped))
		return
	}
	file, err := os.Open(path)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	defer file.Close()
	http.ServeContent(w, r, "", time.Time{}, file)
}

// namesThisMachine keeps the user's file from a web site that points its own name at this machine.
func namesThisMachine(requested, listening string) bool {
	name := (&url.URL{Host: requested}).Hostname()
	return net.ParseIP(name) != nil || strings.EqualFold(name, "localhost") || strings.EqualFold(name, listening)
}
