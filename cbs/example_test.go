package cbs_test

import (
	"fmt"

	"github.com/pwslab/pwslab/cbs"
)

func Example() {
	for _, text := range []string{"Move to high ground.", "高台に避難してください"} {
		dcs, contents, err := cbs.Encode(text, "en")
		if err != nil {
			fmt.Println(err)
			return
		}
		msg, err := cbs.Decode(dcs, contents)
		fmt.Println(dcs.Alphabet(), len(contents), msg.Text, err)
	}
	// Output:
	// GSM 7-bit 84 Move to high ground. <nil>
	// UCS2 84 高台に避難してください <nil>
}

func ExampleMessageID() {
	second, _ := cbs.ExtremeImmediateObserved.AdditionalLanguage()
	fmt.Println(second, second.Category())
	// Output: 4384 Extreme alert
}
