package model

import (
	"slices"

	"github.com/pwslab/pwslab/internal/text/spelling"
)

// Acceptance says how a scenario serves as a case that judges someone else's device.
type Acceptance struct {
	Clause string       // such as "TS 29.168 4.3.3.2"
	Roles  []DeviceRole // the devices that it can judge
	Needs  []Feature    // one that the device's role does not have is passed over
	Cells  int          // the fewest cells that an eNB must have
}

// DeviceRole is what a device under test is.
type DeviceRole string

// The roles.
const (
	DeviceCBC DeviceRole = "cbc"
	DeviceMME DeviceRole = "mme"
	DeviceENB DeviceRole = "enb"
	DeviceUE  DeviceRole = "ue"
)

// Choices lists the roles.
func (DeviceRole) Choices() []string {
	return []string{string(DeviceCBC), string(DeviceMME), string(DeviceENB), string(DeviceUE)}
}

// Noun returns the role with its article, such as "an eNB".
func (r DeviceRole) Noun() string {
	if k := KindNamed(string(r)); k != nil {
		return k.Article + " " + k.Noun
	}
	return "a UE"
}

// Feature names something that the standards let a device do without.
type Feature string

// The features.
const (
	FeatureSBcAP       Feature = "sbcap"
	FeatureIndications Feature = "indications"
	FeatureRestoration Feature = "restoration"
	FeatureSeveralCBCs Feature = "several_cbcs"
	FeatureLongENBIDs  Feature = "extended_enb_ids"

	FeatureFailover     Feature = "failover"
	FeatureExpiry       Feature = "expiry"
	FeatureWholeNetwork Feature = "whole_network"
)

// FeatureInfo describes a feature.
type FeatureInfo struct {
	Name  Feature
	Roles []DeviceRole
	Title string
	// Signs are messages that only a device with the feature sends. If a bench
	// says nothing of the feature, a device that sends none of them cannot fail for it.
	Signs []string
}

// Features lists the features.
var Features = []FeatureInfo{
	{FeatureSBcAP, []DeviceRole{DeviceMME}, "SBc-AP", nil},
	{FeatureIndications, []DeviceRole{DeviceMME, DeviceCBC}, "Write-Replace Warning and Stop Warning Indications",
		[]string{"WriteReplaceWarningIndication", "StopWarningIndication"}},
	{FeatureRestoration, []DeviceRole{DeviceMME, DeviceENB, DeviceCBC}, "PWS restoration (Restart and Failure Indications, Global eNB ID)", nil},
	{FeatureSeveralCBCs, []DeviceRole{DeviceMME}, "more than one CBC", nil},
	{FeatureLongENBIDs, []DeviceRole{DeviceMME}, "short and long macro eNB IDs", nil},
	{FeatureFailover, []DeviceRole{DeviceCBC}, "failover within a pool of MMEs", nil},
	{FeatureExpiry, []DeviceRole{DeviceCBC}, "a number of broadcasts that follows the alert's expiry", nil},
	{FeatureWholeNetwork, []DeviceRole{DeviceCBC}, "alerts for the whole network", nil},
}

// Choices lists the features.
func (Feature) Choices() (names []string) {
	for _, f := range Features {
		names = append(names, string(f.Name))
	}
	return names
}

// Info returns the feature's row of [Features].
func (f Feature) Info() FeatureInfo {
	return Features[slices.IndexFunc(Features, func(row FeatureInfo) bool { return row.Name == f })]
}

// Choice marks what in an expectation is pwslab's own choice, or a mere
// recommendation, and no "shall" of a standard. It cannot fail a device.
type Choice struct {
	All   bool
	Names []string // of fields, IEs and their members at any depth, or "within"
}

// Has reports whether a name is among Names, however it is spelt.
func (c Choice) Has(name string) bool {
	_, found := spelling.Pick(name, c.Names)
	return found
}
