package main

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/internal/headless"
)

func init() { commands = append(commands, newPackagedCommand) }

// newPackagedCommand serves the Python package and the build. Each comes with its own binary, so these commands may change.
func newPackagedCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "packaged", Short: "What the packages need besides the other commands", Hidden: true}
	cmd.AddCommand(newListingCommand(), newColumnsCommand(), newPageCommand())
	return cmd
}

func newListingCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "listing", Short: "Turn a listing of nodes and edges into a project file", Args: cobra.NoArgs}
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		var listing headless.Listing
		if err := json.NewDecoder(cmd.InOrStdin()).Decode(&listing); err != nil {
			return fmt.Errorf("standard input holds no listing: %w", err)
		}
		g, notes, err := listing.Graph()
		if err != nil {
			return err
		}
		note(cmd, notes...)
		return writeOutput(cmd, "-", func(w io.Writer) error { return format.Write(w, "project", &format.Project{Graph: g}) })
	}
	return cmd
}

func newColumnsCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "columns", Short: "Print the source, target and weight of a CSV of edges, from 1, with 0 for none", Args: cobra.NoArgs}
	options := format.Options{Format: "edges", Separator: "comma", Header: "yes", Split: "none", Decimal: "point", Encoding: "utf-8"}
	cmd.Flags().StringVar(&options.Source, "source", "", "the `column`, if it is known")
	cmd.Flags().StringVar(&options.Target, "target", "", "the `column`, if it is known")
	cmd.Flags().StringVar(&options.Weight, "weight", "", "the `column`, if it is known, or none")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		doc, err := format.Read(cmd.InOrStdin(), options)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(cmd.OutOrStdout(), doc.Table.Source, doc.Table.Target, doc.Table.Weight)
		return err
	}
	return cmd
}

func newPageCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "page", Short: "Print the whole app as one HTML file, with no graph in it", Args: cobra.NoArgs}
	openSite := addSiteFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		app, err := openSite()
		if err != nil {
			return err
		}
		return app.WriteSingle(cmd.OutOrStdout(), nil)
	}
	return cmd
}
