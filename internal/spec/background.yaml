# What TS 24.301 leaves unsaid, or leaves to other standards, and a tester must know.
# Nothing here belongs to one requirement. docs/spec.md explains each part.
#
# Three more facts need no entry, since they follow from the kinds of term: a timer
# that was started expires after its value, a counter counts what increments it, and
# a state or stored item stays until a rule changes it.

# The UE under test has none of these options. A condition that mentions one does
# not hold, and its negation does.
lacks: [
  A/Gb mode, Iu mode, N1 mode, S101 mode, NB-S1 mode, CS/PS mode, GERAN, UTRAN, NG-RAN, 5GMM, 5GMM-REGISTERED,
  single-registration, dual-registration, inter-system, handover, mapped, TIN, ISR, combined, non-EPS services, IMSI detach,
  fallback, SMS, SRVCC, MMTEL, eCall, RLOS, CSG, CIoT, RACS, ProSe, V2X, PSM, eDRX, ACDC, EAB, AC11, barred,
  low priority, dual priority, extended wait time, AttachWithIMSI, configured to use, maintains, maintain, disabling,
  satellite, disaster, MUSIM,
]

# It uses packet services only, and the test network is its home network.
has: [PS mode, HPLMN]

# The procedures that the UE starts. Those of the network run whenever their messages arrive.
procedures: [attach, detach, tracking area updating, service request]

# Default values that stand in other standards. The document's own table comes first.
timers:
  T3346: [15m, 30m] # TS 24.008 table 11.3a

# The timers that run on while the UE is off.
lasting: [T3346]

# The NAS COUNT has 24 bits, and then wraps round.
count_bits: 24

# These sentences are read as those of the standard are, and apply after them.
rules:
  # Power, and the user's wishes.
  - When the UE is switched on, the UE enters state EMM-DEREGISTERED.NORMAL-SERVICE and initiates the attach procedure.
  - When the UE is switched off or the UE loses power, the UE sets the USIM to valid for EPS services and erases the forbidden tracking areas.
  - When the UE is switched off, the UE marks the stored context as valid.
  - When the UE loses power and the stored security context is invalid, the UE deletes the eKSI.
  - When the user asks for an attach, the UE initiates the attach procedure.
  - When the user asks for a detach, the UE initiates the detach procedure.

  # Where a procedure cannot start (TS 23.122).
  - If the USIM is invalid, the UE does not initiate the attach procedure.
  - If the TAI is among the forbidden tracking areas, the UE does not initiate an attach, detach or tracking area updating procedure.
  - If the UE is not in state EMM-DEREGISTERED, the UE does not initiate the attach procedure.
  - If the UE is not in state EMM-REGISTERED, the UE does not initiate a tracking area updating or service request procedure.
  - If the update status is not EU1, the UE does not initiate the service request procedure.

  # Security (TS 33.401).
  - When the UE sends an AUTHENTICATION RESPONSE message, the UE stores a partial security context.
  - When the UE sends a SECURITY MODE COMPLETE message and the UE has a partial security context, the UE takes the partial security context into use.
  - When a SECURITY MODE COMMAND message is accepted and it indicates EIA0, the UE takes the null security context into use.
  - If the replayed capabilities are altered, the UE does not accept the message.
  - If a SECURITY MODE COMMAND message fails the integrity check, the UE does not accept the message.

  # How procedures end, which the text spreads over many pages.
  - When the UE sends a DETACH REQUEST message, the UE enters state EMM-DEREGISTERED-INITIATED.
  - When the connection is released, the UE stops T3440.
  - When the UE receives an ATTACH ACCEPT message, the UE sends an ATTACH COMPLETE message, enters state EMM-REGISTERED.NORMAL-SERVICE and sets the update status to EU1.
  - When the UE receives an ATTACH ACCEPT or TRACKING AREA UPDATE ACCEPT message, the UE stores the TAI list.
