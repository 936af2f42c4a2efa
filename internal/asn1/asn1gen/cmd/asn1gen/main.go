// Command asn1gen writes the generated files of the package s1ap, sbcap, rrc or dedicated.
//
//	asn1gen [-root REPOSITORY] PACKAGE ASN1-FOLDER
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/pwslab/pwslab/internal/asn1/asn1gen"
)

func main() {
	root := flag.String("root", ".", "the top folder of the repository")
	flag.Parse()
	if flag.NArg() != 2 {
		fmt.Fprintln(os.Stderr, "usage: asn1gen [-root REPOSITORY] s1ap|sbcap|rrc|dedicated ASN1-FOLDER")
		os.Exit(2)
	}
	if err := run(*root, flag.Arg(0), flag.Arg(1)); err != nil {
		fmt.Fprintln(os.Stderr, "asn1gen:", err)
		os.Exit(1)
	}
}

func run(root, pkg, dir string) error {
	cfg, err := asn1gen.Preset(pkg)
	if err != nil {
		return err
	}
	files, err := asn1gen.Generate(cfg, dir)
	if err != nil {
		return err
	}
	for _, f := range files {
		if err := os.WriteFile(filepath.Join(root, filepath.FromSlash(f.Path)), f.Content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
