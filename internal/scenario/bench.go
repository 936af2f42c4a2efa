package scenario

import (
	"fmt"
	"net"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

type rawBench struct {
	Device        field[anything]         `key:"device" jsonschema:"required"`
	PLMN          field[plmn]             `key:"plmn"`
	TACs          several[uint16]         `key:"tacs"`
	Features      yamltree.Named[bool]    `key:"features"`
	Hooks         yamltree.Named[rawHook] `key:"hooks"`
	Peers         rawPeers                `key:"peers"`
	AllowStopAll  field[bool]             `key:"allow_stop_all"`
	SetupTimeout  field[duration]         `key:"setup_timeout"`
	AnswerTimeout field[duration]         `key:"answer_timeout"`
	Margin        field[duration]         `key:"margin"`
	SNMP          field[rawTrapPort]      `key:"snmp"`
	CAP           field[rawCAPForm]       `key:"cap"`
	Air           field[rawAir]           `key:"air"`
}

type rawPeers struct {
	MMEs       several[rawPeerMME] `key:"mmes"`
	CBCs       several[rawPeer]    `key:"cbcs"`
	ENBs       rawPeer             `key:"enbs"`
	FirstENBID field[number]       `key:"first_enb_id"`
}

type rawPeer struct {
	Bind several[string] `key:"bind"`
}

type rawPeerMME struct {
	rawPeer
	UDPPort field[number] `key:"udp_port"`
	S1Port  field[number] `key:"s1_port"`
	SBcPort field[number] `key:"sbc_port"`
}

type rawTrapPort struct {
	Port field[number] `key:"port" jsonschema:"required"`
	Bind field[string] `key:"bind"`
	Trap field[string] `key:"trap"`
}

type rawAir struct {
	Capture             field[string]   `key:"capture" jsonschema:"required"`
	UE                  field[string]   `key:"ue"`
	PagingCycle         field[duration] `key:"paging_cycle" jsonschema:"required"`
	PrimaryPagingCycles field[number]   `key:"primary_paging_cycles" jsonschema:"required"`
	SIB10Period         field[duration] `key:"sib10_period"`
	SIB11Period         field[duration] `key:"sib11_period"`
	Tolerance           field[duration] `key:"tolerance"`
}

// LoadBench reads a bench file. A mistake in it is an [*Error].
func LoadBench(path string) (*model.Bench, error) {
	data, err := diskFile(path).Read()
	if err != nil {
		return nil, err
	}
	return ParseBench(path, data)
}

// ParseBench reads a bench from memory. The files that it names are relative to path.
func ParseBench(path string, data []byte) (b *model.Bench, err error) {
	root, err := yamltree.Parse(path, data)
	if err != nil {
		return nil, err
	}
	defer yamltree.Catch(&err)
	if root.Kind != yamltree.Mapping || root.Get("device") == nil {
		root.Failf("a bench names its device, as in device: {role: mme, address: 192.0.2.10}")
	}
	r := read[rawBench](root)
	b = &model.Bench{
		File:          path,
		TACs:          distinct(r.TACs, func(f field[uint16]) lte.TAC { return lte.TAC(f.Value) }),
		AllowStopAll:  r.AllowStopAll.Value,
		SetupTimeout:  positiveOr(r.SetupTimeout, model.DefaultSetupTimeout),
		AnswerTimeout: positiveOr(r.AnswerTimeout, model.DefaultAnswerTimeout),
		Margin:        durationOr(r.Margin, model.DefaultMargin),
	}
	readDevice(b, &r)
	b.Features = featuresOf(r.Features, b.Device.Role)
	if m := b.Device.MME; m != nil && m.NoSBc {
		b.Features[model.FeatureSBcAP] = false
	}
	b.Hooks = hooksOf(r.Hooks, filepath.Dir(path))
	b.Peers = peersOf(r.Peers, b.Device)
	b.SNMP = trapPortOf(r.SNMP, b.Device.Role)
	b.Trap = trapOf(r.SNMP.Value.Trap)
	b.CAP = capFormOf(r.CAP, b.Device.Role)
	b.Air = airOf(r.Air, b)
	return b, nil
}

// deviceReaders has a row for each role that can be tested. It reads the keys
// that an external node of that kind has in a network.
var deviceReaders = map[model.DeviceRole]func(b *model.Bench, keys *value, network *rawNetwork){
	model.DeviceCBC: readCBCDevice,
	model.DeviceMME: readMMEDevice,
	model.DeviceENB: readENBDevice,
	model.DeviceUE:  readUEDevice,
}

func readDevice(b *model.Bench, r *rawBench) {
	device := r.Device.Node
	if device.Kind != yamltree.Mapping || device.Get("role") == nil {
		device.Failf("device needs a role, as in device: {role: mme}; use one of %s", strings.Join(b.Device.Role.Choices(), ", "))
	}
	b.Device.Role = read[model.DeviceRole](device.Get("role"))
	if name := device.Get("name"); name != nil {
		b.Device.Name = name.Word("the device's name and version")
	}
	reader := deviceReaders[b.Device.Role]
	if reader == nil {
		device.Get("role").Failf("the library has no cases for %s", b.Device.Role.Noun())
	}
	keys := withoutKeys(device, "role", "name", "external")
	setKey(keys, "name", "device")
	setKey(keys, "external", "true")
	b.PLMNGiven = r.PLMN.Given()
	reader(b, keys, &rawNetwork{PLMN: r.PLMN})
}

func withoutKeys(mapping *value, keys ...string) *value {
	rest := new(*mapping)
	rest.Pairs = slices.DeleteFunc(slices.Clone(mapping.Pairs), func(p yamltree.Pair) bool {
		_, found := spelling.Pick(p.Key.Text, keys)
		return found
	})
	return rest
}

func setKey(mapping *value, key, text string) {
	scalar := &value{Position: mapping.Position, Kind: yamltree.Scalar, Key: key}
	mapping.Pairs = append(mapping.Pairs, yamltree.Pair{Key: part(scalar, key), Value: part(scalar, text)})
}

func buildAlone(b *model.Bench, r *rawNetwork) *model.Network {
	l := newLoader(b.File, nil)
	l.buildNetwork(r)
	b.PLMN = l.net.PLMN
	return l.net
}

func readMMEDevice(b *model.Bench, keys *value, network *rawNetwork) {
	network.MMEs = []field[rawMME]{read[field[rawMME]](keys)}
	b.Device.MME = &buildAlone(b, network).MMEs[0]
	b.Device.Endpoint = b.Device.MME.Endpoint
	if !b.PLMNGiven {
		b.PLMN = b.Device.MME.PLMNs[0]
	}
}

func readENBDevice(b *model.Bench, keys *value, network *rawNetwork) {
	if mmes := keys.Get("mmes"); mmes != nil {
		mmes.Failf("each case decides which MMEs the eNB joins; list where they listen under peers, as in peers: {mmes: [{bind: 192.0.2.1}]}")
	}
	if cells := keys.Get("cells"); cells != nil {
		for i, cell := range cells.Items {
			if cell.Kind == yamltree.Mapping && cell.Get("name") == nil {
				setKey(cell, "name", fmt.Sprint("cell-", i+1))
			}
			if cell.Kind == yamltree.Mapping && cell.Get("tac") == nil && len(b.TACs) > 0 {
				setKey(cell, "tac", strconv.Itoa(int(b.TACs[0])))
			}
		}
	}
	network.ENBs = []field[rawENB]{read[field[rawENB]](keys)}
	e := &buildAlone(b, network).ENBs[0]
	b.Device.ENB = e
	b.Device.Endpoint = e.Endpoint
	b.Device.IDGiven = keys.Get("id") != nil
	b.PLMN = e.ID.PLMN
	b.PLMNGiven = b.PLMNGiven || keys.Get("plmn") != nil
}

func featuresOf(entries yamltree.Named[bool], role model.DeviceRole) map[model.Feature]bool {
	declared := map[model.Feature]bool{}
	for _, entry := range entries {
		feature := model.Feature(yamltree.Choose(entry.Name, "feature", model.Feature("").Choices()))
		if !slices.Contains(feature.Info().Roles, role) {
			entry.Name.Failf("%s is no feature of %s; remove it", feature, role.Noun())
		}
		declared[feature] = entry.Value
	}
	return declared
}

func peersOf(r rawPeers, device model.Device) model.Peers {
	const mostENBs = 1 << 16 // room for the eNBs of any case
	p := model.Peers{
		ENBs:       model.Endpoint{Bind: distinct(r.ENBs.Bind, host)},
		FirstENBID: lte.ENBID(numberOr(r.FirstENBID, 1, 1<<lte.Macro.Bits()-mostENBs, 1)),
	}
	for _, c := range r.CBCs.Value {
		p.CBCs = append(p.CBCs, model.Endpoint{Bind: distinct(c.Value.Bind, host)})
	}
	mmes := r.MMEs.Value
	if len(mmes) == 0 {
		mmes = make(yamltree.List[rawPeerMME], defaultMMEs(device.Role))
	}
	for _, m := range mmes {
		// A device that dials has one UDP port to be told of: that of the MME.
		p.MMEs = append(p.MMEs, model.PeerMME{
			Endpoint: model.Endpoint{Bind: distinct(m.Value.Bind, host), UDPPort: portOr(m.Value.UDPPort, device.UDPPort)},
			S1Port:   portOr(m.Value.S1Port, model.ProtocolOf(node.S1AP).Port),
			SBcPort:  portOr(m.Value.SBcPort, freeSBcPort(p.MMEs, distinct(m.Value.Bind, host))),
		})
	}
	return p
}

func trapPortOf(f field[rawTrapPort], role model.DeviceRole) string {
	if !f.Given() {
		return ""
	}
	if role != model.DeviceCBC {
		f.Failf("only the alarms of a CBC are judged; remove snmp")
	}
	bind := ""
	if f.Value.Bind.Given() {
		bind = host(f.Value.Bind)
	}
	return net.JoinHostPort(bind, strconv.Itoa(int(portOr(f.Value.Port, 0))))
}

func airOf(f field[rawAir], b *model.Bench) *model.Air {
	if !f.Given() {
		return nil
	}
	if b.Device.Role != model.DeviceENB {
		f.Failf("only an eNB has an air interface to capture; remove air")
	}
	r := f.Value
	capture := filepath.FromSlash(r.Capture.Word("the path of a capture"))
	if !isAbsolute(capture) {
		capture = filepath.Join(filepath.Dir(b.File), capture)
	}
	const mostCycles = 100
	return &model.Air{
		Capture:             capture,
		UE:                  node.Name(r.UE.Value),
		PagingCycle:         positiveOr(r.PagingCycle, 0),
		PrimaryPagingCycles: numberOr(r.PrimaryPagingCycles, 1, mostCycles, 0),
		SIB10Period:         positiveOr(r.SIB10Period, 0),
		SIB11Period:         positiveOr(r.SIB11Period, 0),
		Tolerance:           durationOr(r.Tolerance, 0),
	}
}
